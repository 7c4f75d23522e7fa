/** Who is calling and what they may do: TLS, logins and grants. */
@NullMarked
package io.mibridge.gateway.access;

import org.jspecify.annotations.NullMarked;
