package io.mibridge.simulator.recording;

import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Writes {@code .snmprec} lines, in ASCII, that read back as exactly the same values. */
public final class SnmprecWriter {
  private SnmprecWriter() {}

  /** Writes one line. Returns false, and writes nothing, for a varbind that holds no value. */
  public static boolean write(VarBind varBind, Appendable out) throws IOException {
    SnmpValue value = varBind.value();
    String rest;
    if (value instanceof SnmpValue.Numeric number) {
      boolean wide = number.type() == WireType.COUNTER64;
      rest =
          number.type().tag()
              + "|"
              + (wide ? Long.toUnsignedString(number.value()) : Long.toString(number.value()));
    } else if (value instanceof SnmpValue.Binary binary) {
      rest = binary.type().tag() + octets(binary.type(), binary.octets());
    } else if (value instanceof SnmpValue.ObjectId id) {
      rest = WireType.OBJECT_IDENTIFIER.tag() + "|" + id.oid();
    } else if (value == SnmpValue.NoValue.NULL) {
      rest = SnmprecReader.NULL_TAG + "|";
    } else {
      return false;
    }
    out.append(varBind.oid() + "|" + rest + "\n");
    return true;
  }

  private static String octets(WireType type, Octets octets) {
    if (type == WireType.IP_ADDRESS && octets.length() == 4) {
      return "|" + octets.at(0) + "." + octets.at(1) + "." + octets.at(2) + "." + octets.at(3);
    }
    String text = new String(octets.toArray(), StandardCharsets.ISO_8859_1);
    // Other readers and editors trim lines, so outer spaces go as hex too.
    boolean plain =
        type == WireType.OCTET_STRING
            && text.equals(text.strip())
            && text.chars().allMatch(c -> c >= ' ' && c <= '~');
    return plain ? "|" + text : "x|" + octets;
  }
}
