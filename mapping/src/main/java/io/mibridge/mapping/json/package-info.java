/** Values and subtrees as JSON, plain or as in RFC 7951. */
@NullMarked
package io.mibridge.mapping.json;

import org.jspecify.annotations.NullMarked;
