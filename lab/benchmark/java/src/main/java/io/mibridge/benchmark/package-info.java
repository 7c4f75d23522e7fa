/** The programs that the benchmark runs beside the gateway. The product holds none of them. */
@NullMarked
package io.mibridge.benchmark;

import org.jspecify.annotations.NullMarked;
