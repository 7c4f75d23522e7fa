package io.mibridge.mapping.write;

import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a Set does to one instance.
 *
 * @param path the gNMI path that asked for it
 * @param before null if the instance did not exist or could not be read
 * @param after null if it goes with its row
 */
public record Write(
    Oid object,
    Oid index,
    Kind kind,
    String path,
    @Nullable SnmpValue before,
    @Nullable SnmpValue after) {
  public enum Kind {
    VALUE,
    /** Text or BITS, which agents may pad with zeros. */
    PADDED,
    /** A RowStatus. */
    STATUS,
    /** A TestAndIncr: it fails if another manager came first, and is never read back or undone. */
    LOCK,
    /** It does not read back and cannot be undone. Its value may be a secret. */
    ACTION
  }

  public Oid oid() {
    return object.append(index);
  }

  public VarBind varBind() {
    return new VarBind(oid(), Objects.requireNonNull(after));
  }

  public boolean readsBack() {
    return kind != Kind.LOCK && kind != Kind.ACTION;
  }

  /** Whether an instance that reads as {@code current} shows this write. */
  public boolean isHeld(@Nullable SnmpValue current) {
    return same(after, current);
  }

  /** Whether an instance that reads as {@code current} is as it was before. */
  public boolean isUntouched(@Nullable SnmpValue current) {
    return same(before, current);
  }

  Write between(@Nullable SnmpValue from, @Nullable SnmpValue to) {
    return new Write(object, index, kind, path, from, to);
  }

  private boolean same(@Nullable SnmpValue wanted, @Nullable SnmpValue current) {
    if (kind == Kind.STATUS) {
      return RowState.of(wanted) == RowState.of(current);
    }
    if (wanted == null || current == null) {
      return wanted == null && (current == null || !Cell.exists(current));
    }
    if (wanted instanceof SnmpValue.Numeric one && current instanceof SnmpValue.Numeric other) {
      // Agents mix up the signed and the unsigned 32-bit types.
      return one.type() == WireType.COUNTER64
          ? one.value() == other.value()
          : (int) one.value() == (int) other.value();
    }
    if (wanted instanceof SnmpValue.Binary one && current instanceof SnmpValue.Binary other) {
      return significant(one.octets()).equals(significant(other.octets()));
    }
    return wanted.equals(current);
  }

  private Octets significant(Octets octets) {
    int length = octets.length();
    while (kind == Kind.PADDED && length > 0 && octets.at(length - 1) == 0) {
      length--;
    }
    return octets.slice(0, length);
  }
}
