/** The HTTP port for probes, metrics and the status page. */
@NullMarked
package io.mibridge.gateway.admin;

import org.jspecify.annotations.NullMarked;
