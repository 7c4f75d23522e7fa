/** The gNMI service: requests become queries, and changes become notifications. */
@NullMarked
package io.mibridge.gateway.gnmi;

import org.jspecify.annotations.NullMarked;
