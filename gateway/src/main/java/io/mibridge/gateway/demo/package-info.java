/** The demo: simulated routers, a gateway and a client in one process, joined by real sockets. */
@NullMarked
package io.mibridge.gateway.demo;

import org.jspecify.annotations.NullMarked;
