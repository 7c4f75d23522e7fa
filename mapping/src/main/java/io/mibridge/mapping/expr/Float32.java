package io.mibridge.mapping.expr;

import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.value.Value;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A number as the four octets of the nearest IEEE 754 single, sign first. */
public record Float32() implements Step {
  @Override
  public @Nullable Value apply(Value value, Row row, Reading reading) {
    BigDecimal number = Value.numberIn(value);
    if (number == null || Float.isInfinite(number.floatValue())) {
      reading.drop(Drop.Reason.DOES_NOT_FIT);
      return null;
    }
    return new Value.Bytes(
        Octets.of(ByteBuffer.allocate(Float.BYTES).putFloat(number.floatValue()).array()));
  }
}
