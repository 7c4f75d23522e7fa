package io.mibridge.mapping.convert;

import io.mibridge.mapping.expr.Decoder;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Reads some octets of a string that packs several facts. */
public record Sliced(int first, int count, Decoder decoder) implements Decoder {
  @Override
  public @Nullable Value decode(SnmpValue raw, Charset charset) {
    if (!(raw instanceof SnmpValue.Binary binary) || binary.octets().length() < first + count) {
      return null;
    }
    return decoder.decode(SnmpValue.octets(binary.octets().slice(first, first + count)), charset);
  }

  @Override
  public SnmpValue encode(Value value) {
    throw new OneWayException("a part of a string cannot be written alone");
  }
}
