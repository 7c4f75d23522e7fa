package io.mibridge.mapping.expr;

import io.mibridge.mapping.value.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Matches labels that differ only in spelling, as lowerLayerDown and LOWER_LAYER_DOWN do. */
public record Relabel(Map<String, Value> byFoldedLabel) implements Step {
  public static Relabel to(List<String> labels) {
    Map<String, Value> byFoldedLabel = new HashMap<>();
    labels.forEach(label -> byFoldedLabel.putIfAbsent(fold(label), new Value.Text(label)));
    return new Relabel(byFoldedLabel);
  }

  @Override
  public Value apply(Value value, Row row, Reading reading) {
    return apply(value);
  }

  public Value apply(Value value) {
    if (value instanceof Value.Many many) {
      return new Value.Many(many.members().stream().map(this::apply).toList());
    }
    return value instanceof Value.Text text
        ? byFoldedLabel.getOrDefault(fold(text.text()), value)
        : value;
  }

  private static String fold(String label) {
    return label.replace("_", "").replace("-", "").toLowerCase(Locale.ROOT);
  }
}
