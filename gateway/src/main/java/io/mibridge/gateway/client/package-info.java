/** A small gNMI client: a connection, paths and values from text, and answers as text. */
@NullMarked
package io.mibridge.gateway.client;

import org.jspecify.annotations.NullMarked;
