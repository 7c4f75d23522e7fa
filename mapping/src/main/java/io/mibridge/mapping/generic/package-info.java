/** Origin {@code mib}: any module as a tree, shaped as in RFC 6643, with no mapping. */
@NullMarked
package io.mibridge.mapping.generic;

import org.jspecify.annotations.NullMarked;
