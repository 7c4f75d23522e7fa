/**
 * From a device's notifications to changes that they prove, and reads of the rows that they name.
 */
@NullMarked
package io.mibridge.gateway.trap;

import org.jspecify.annotations.NullMarked;
