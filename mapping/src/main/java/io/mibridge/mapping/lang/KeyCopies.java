package io.mibridge.mapping.lang;

import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.text.YamlNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The leaves that repeat an entry's keys. Mappings get them without naming them. */
final class KeyCopies {
  private KeyCopies() {}

  /** Each key leaf, its twin under {@code state}, and under {@code config} if that is served. */
  static Map<SchemaNode, Integer> of(
      SchemaNode list, boolean configurable, ServedSchema schema, YamlNode at) {
    Map<SchemaNode, Integer> copies = new LinkedHashMap<>();
    for (String key : list.keys()) {
      int position = list.keysAbove() + list.keys().indexOf(key);
      Stream.of(
              list.child(key),
              configurable ? schema.standard(list, at, "config", key) : null,
              schema.standard(list, at, "state", key))
          .filter(Objects::nonNull)
          .forEach(leaf -> copies.put(leaf, position));
    }
    return copies;
  }
}
