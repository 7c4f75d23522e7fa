/** The read-only status page, and the JSON that it is drawn from. */
@NullMarked
package io.mibridge.gateway.page;

import org.jspecify.annotations.NullMarked;
