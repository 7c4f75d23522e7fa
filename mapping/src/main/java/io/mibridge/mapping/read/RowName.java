package io.mibridge.mapping.read;

import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.expr.Reading;
import io.mibridge.mapping.expr.Row;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The keys of the entry that a row gives.
 *
 * @param keys the values of all the source's keys
 * @param texts those of the entry's own, as a path spells them
 */
record RowName(List<Value> keys, List<String> texts) {

  /** Null if the row is left out. */
  static @Nullable RowName of(
      Source source, Row row, Reading reading, Consumer<Drop.Reason> dropped) {
    int before = reading.misses();
    reading.beginValue(source.entry());
    if (!source.where().holds(row, reading)) {
      return null;
    }
    List<Value> keys = new ArrayList<>(source.keys().size());
    for (MappedLeaf key : source.keys()) {
      Value value = key.evaluate(row, reading);
      if (value != null) {
        keys.add(value);
      }
    }
    if (keys.size() < source.keys().size()) {
      if (reading.misses() == before) {
        dropped.accept(row.parts() == null ? Drop.Reason.BAD_INDEX : Drop.Reason.NO_KEY);
      }
      return null;
    }
    String[] texts = new String[source.entry().keyCount()];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = keys.get(i).text();
    }
    return new RowName(List.copyOf(keys), List.of(texts));
  }
}
