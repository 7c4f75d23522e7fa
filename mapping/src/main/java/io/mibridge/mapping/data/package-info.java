/** What has been read from a device, kept as columns, and what should be read next. */
@NullMarked
package io.mibridge.mapping.data;

import org.jspecify.annotations.NullMarked;
