/** Reading people's files: decoding, YAML with line numbers, and errors that say where and why. */
@NullMarked
package io.mibridge.mapping.text;

import org.jspecify.annotations.NullMarked;
