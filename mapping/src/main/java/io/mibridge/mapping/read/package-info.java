/**
 * From a client's paths to the leaves that they select, and from columns to those leaves' values.
 */
@NullMarked
package io.mibridge.mapping.read;

import org.jspecify.annotations.NullMarked;
