package io.mibridge.mapping.write;

import io.mibridge.mapping.value.Value;

/** The last word of a Set on one leaf. */
sealed interface Intent {
  record Assign(Value value) implements Intent {}

  /** {@code omitted} tells a leaf that a replace left out from one that a delete named. */
  record Reset(boolean omitted) implements Intent {}
}
