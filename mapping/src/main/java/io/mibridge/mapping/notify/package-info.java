/** What mapping files say about notifications. */
@NullMarked
package io.mibridge.mapping.notify;

import org.jspecify.annotations.NullMarked;
