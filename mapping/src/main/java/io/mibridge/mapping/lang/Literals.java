package io.mibridge.mapping.lang;

import io.mibridge.mapping.expr.Relabel;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.value.Value;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The constants that a file writes. */
final class Literals {
  private Literals() {}

  /** A constant, checked against the leaf that it goes into, if that is known. */
  static Value fitting(YamlNode node, @Nullable SchemaNode leaf) {
    if (node.isList()) {
      return new Value.Many(node.items().stream().map(item -> fitting(item, leaf)).toList());
    }
    Value text = new Value.Text(node.text());
    if (leaf == null) {
      BigDecimal number = Value.numberIn(text);
      return number != null && Value.of(number).text().equals(text.text())
          ? Value.of(number)
          : text;
    }
    List<String> labels = leaf.type().labels();
    Value fitted = leaf.type().fit(Relabel.to(labels).apply(text));
    if (fitted == null) {
      throw Mistake.at(
          node,
          "'"
              + node.text()
              + "' does not fit "
              + leaf.name()
              + ", which is "
              + leaf.type()
              + Nearest.hint(node.text(), labels));
    }
    return fitted;
  }

  static BigDecimal number(YamlNode node) {
    if (!node.text().matches("[-+]?\\d{1,30}(\\.\\d{1,30})?([eE][-+]?\\d{1,2})?")) {
      throw Mistake.at(node, "expected a number, found '" + node.text() + "'");
    }
    return new BigDecimal(node.text());
  }

  /** Values to compare an expression's with. */
  static Set<String> comparedWith(Compiled subject, YamlNode list) {
    Set<String> texts = new LinkedHashSet<>();
    list.items().forEach(item -> texts.add(possibleFor(subject, item, item.text())));
    return texts;
  }

  /** Checks that an enumerated value can be {@code text}: a label, or a number that has none. */
  static String possibleFor(Compiled subject, YamlNode at, String text) {
    List<String> labels = subject.labels();
    if (!labels.isEmpty() && !labels.contains(text) && !text.matches("-?\\d+")) {
      at.problem("the MIB has no label '" + text + "' here" + Nearest.hint(text, labels));
    }
    return text;
  }
}
