/** Reads the text of SMIv1 and SMIv2 modules, however sloppy, without resolving any name. */
@NullMarked
package io.mibridge.mapping.mib.parser;

import org.jspecify.annotations.NullMarked;
