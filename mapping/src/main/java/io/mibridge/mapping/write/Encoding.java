package io.mibridge.mapping.write;

import io.mibridge.mapping.expr.Decoder;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import java.util.Locale;

/** Makes SNMP values that their MIB allows. Failures are {@link IllegalArgumentException}s. */
final class Encoding {
  private Encoding() {}

  static SnmpValue encode(MibObject object, Decoder decoder, Value value) {
    Syntax syntax = object.requireSyntax();
    try {
      SnmpValue raw =
          value instanceof Value.Bytes bytes && syntax.type().isOctets()
              ? new SnmpValue.Binary(syntax.type(), bytes.octets())
              : decoder.encode(relabel(value, syntax));
      String violation = syntax.violation(raw);
      if (violation != null) {
        throw new IllegalArgumentException(violation);
      }
      return raw;
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          object.qualifiedName() + " cannot take the value: " + e.getMessage(), e);
    }
  }

  /** Reads match labels that differ only in spelling, so writes must too. */
  private static Value relabel(Value value, Syntax syntax) {
    if (value instanceof Value.Many many) {
      return new Value.Many(many.members().stream().map(it -> relabel(it, syntax)).toList());
    }
    if (syntax.valueOf(value.text()) != null) {
      return value;
    }
    return syntax.labels().values().stream()
        .filter(label -> alike(label, value.text()))
        .<Value>map(Value.Text::new)
        .findFirst()
        .orElse(value);
  }

  static boolean alike(String one, String other) {
    return fold(one).equals(fold(other));
  }

  private static String fold(String label) {
    return label.replace("_", "").replace("-", "").toLowerCase(Locale.ROOT);
  }
}
