/**
 * Streaming subscriptions on one device: when to poll, and what to tell. It all runs on its loop.
 */
@NullMarked
package io.mibridge.gateway.feed;

import org.jspecify.annotations.NullMarked;
