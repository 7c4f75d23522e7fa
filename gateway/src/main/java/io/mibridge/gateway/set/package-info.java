/**
 * gNMI Set as a transaction: journal, writes, read-back, undo, and the extensions that go with it.
 */
@NullMarked
package io.mibridge.gateway.set;

import org.jspecify.annotations.NullMarked;
