package io.mibridge.mapping.write;

import io.mibridge.mapping.value.Value;

/** What an update or a replace carries. */
public sealed interface Payload {
  /** A typed value, or a leaf-list of them. */
  record Scalar(Value value) implements Payload {}

  /** JSON or JSON_IETF, which are read alike. */
  record Json(String text) implements Payload {}
}
