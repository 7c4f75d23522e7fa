/** General converters between SNMP values and leaf values. */
@NullMarked
package io.mibridge.mapping.convert;

import org.jspecify.annotations.NullMarked;
