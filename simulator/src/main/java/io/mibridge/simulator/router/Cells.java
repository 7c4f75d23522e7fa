package io.mibridge.simulator.router;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.mib.ValueText;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.simulator.Cell;
import io.mibridge.simulator.Schema;
import java.util.Arrays;

/** Makes cells from the text of the data files. */
final class Cells {
  private Cells() {}

  /**
   * Reads a value as the gateway prints it, or {@code 0x} and hex, or the name of an instance for
   * an OID, or a rate such as {@code +1000*3/s}.
   */
  static Cell parse(MibObject object, String text, Schema schema) {
    WireType type = object.requireSyntax().type();
    if (type.isNumeric() && text.startsWith("+") && text.endsWith("/s")) {
      String[] factors = text.substring(1, text.length() - 2).split("\\*", -1);
      return Cell.Moving.fromZero(
          type, Arrays.stream(factors).mapToLong(Long::parseLong).reduce(1, Math::multiplyExact));
    }
    return new Cell.Fixed(value(object, text, schema));
  }

  static SnmpValue value(MibObject object, String text, Schema schema) {
    Syntax syntax = object.requireSyntax();
    if (syntax.type().isOctets() && text.startsWith("0x")) {
      return new SnmpValue.Binary(syntax.type(), Octets.hex(text.substring(2).replace(" ", "")));
    }
    if (syntax.type() == WireType.OBJECT_IDENTIFIER && text.matches("[a-zA-Z].*")) {
      return new SnmpValue.ObjectId(schema.oid(text));
    }
    return ValueText.parse(syntax, text);
  }

  /** What an object holds when nothing is said: its DEFVAL, or the plainest value it allows. */
  static Cell plain(MibObject object) {
    Syntax syntax = object.requireSyntax();
    SnmpValue defval = object.defaultValue();
    if (defval != null && syntax.violation(defval) == null && !syntax.is("RowStatus")) {
      return new Cell.Fixed(defval);
    }
    long least =
        syntax.ranges().isEmpty() ? 0 : Math.max(0, syntax.ranges().get(0).min().longValue());
    if (syntax.isEnumeration()) {
      Long preferred = syntax.valueOf(syntax.is("StorageType") ? "nonVolatile" : "false");
      least = preferred != null ? preferred : syntax.labels().firstKey();
    }
    WireType type = syntax.type();
    return new Cell.Fixed(
        switch (type) {
          case OBJECT_IDENTIFIER -> new SnmpValue.ObjectId(Oid.of(0, 0));
          case IP_ADDRESS -> new SnmpValue.Binary(type, Octets.of(new byte[4]));
          case OCTET_STRING, OPAQUE -> new SnmpValue.Binary(type, Octets.of(new byte[(int) least]));
          default -> new SnmpValue.Numeric(type, least);
        });
  }
}
