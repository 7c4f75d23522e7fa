package io.mibridge.mapping.generic;

import io.mibridge.mapping.expr.Decoder;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.mapping.value.Value;
import java.nio.charset.Charset;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A string in an index, as a list key that leads back to exactly that row. Where its usual text
 * would not, as with a trailing NUL or Latin-1, it is {@code 0x} and hex.
 */
record ExactKey(Decoder usual) implements Decoder {
  private static final Pattern HEX = Pattern.compile("0x(?:\\p{XDigit}{2})++");

  static Decoder of(Syntax syntax, Decoder usual) {
    return syntax.type() == WireType.OCTET_STRING ? new ExactKey(usual) : usual;
  }

  @Override
  public @Nullable Value decode(SnmpValue raw, Charset charset) {
    Value value = usual.decode(raw, charset);
    if (value != null && !value.text().equals(DataPath.ANY) && leadsTo(value, raw)) {
      return new Value.Text(value.text());
    }
    return raw instanceof SnmpValue.Binary binary
        ? new Value.Text(binary.octets().length() == 0 ? "" : "0x" + binary.octets())
        : null;
  }

  @Override
  public SnmpValue encode(Value value) {
    String text = value.text();
    if (text.isEmpty()) {
      return SnmpValue.octets(Octets.EMPTY);
    }
    return HEX.matcher(text).matches()
        ? SnmpValue.octets(Octets.hex(text.substring(2)))
        : usual.encode(value);
  }

  private boolean leadsTo(Value value, SnmpValue raw) {
    try {
      return encode(value).equals(raw);
    } catch (IllegalArgumentException notAtAll) {
      return false;
    }
  }
}
