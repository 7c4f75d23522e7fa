package io.mibridge.mapping.expr;

import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Gives an SNMP value its meaning, and back. */
public interface Decoder {
  /**
   * Null if the value is not of a type or size that this reads.
   *
   * @param charset for text that is not UTF-8
   */
  @Nullable Value decode(SnmpValue raw, Charset charset);

  /**
   * The SNMP value that decodes to {@code value}.
   *
   * @throws IllegalArgumentException naming why there is none
   */
  SnmpValue encode(Value value);

  /** Whether every number decodes to itself. */
  default boolean keepsNumbers() {
    return false;
  }

  /** Thrown by {@link #encode} when no value at all can be worked back. */
  final class OneWayException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public OneWayException(String message) {
      super(message);
    }
  }
}
