/**
 * What is known of one device, and the reading of what is not. Everything here runs on its loop.
 */
@NullMarked
package io.mibridge.gateway.store;

import org.jspecify.annotations.NullMarked;
