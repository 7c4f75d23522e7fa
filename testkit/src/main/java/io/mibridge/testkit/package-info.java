/** What the tests of every module share. */
@NullMarked
package io.mibridge.testkit;

import org.jspecify.annotations.NullMarked;
