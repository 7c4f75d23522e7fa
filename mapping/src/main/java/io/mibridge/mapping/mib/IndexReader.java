package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.MibObject.IndexPart;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One attempt to read one index. */
final class IndexReader {
  /** Faults of real agents. */
  enum Repair {
    LENGTH_BEFORE_FIXED_SIZE,
    NO_LENGTH_BEFORE_ADDRESS
  }

  /** Agents that omit an address's length may also send the empty zone of their own structure. */
  private static final Oid EMPTY_ZONE = Oid.of(0, 0, 0, 0);

  private final List<IndexPart> parts;
  private final Oid index;
  private final Set<Repair> repairs;
  private final boolean checkAddresses;
  private final SnmpValue[] values;
  private final int[] bounds;
  private int at;

  IndexReader(List<IndexPart> parts, Oid index, Set<Repair> repairs, boolean checkAddresses) {
    this.parts = parts;
    this.index = index;
    this.repairs = repairs;
    this.checkAddresses = checkAddresses;
    this.values = new SnmpValue[parts.size()];
    this.bounds = new int[parts.size() + 1];
  }

  /** IMPLIED can only mean something on the last part. */
  static boolean isImplied(List<IndexPart> parts, int part) {
    return part == parts.size() - 1 && parts.get(part).implied();
  }

  /** The one length that a string may have, or -1. */
  static int fixedSize(Syntax syntax) {
    if (syntax.type() == WireType.IP_ADDRESS) {
      return 4;
    }
    Syntax.Range only = syntax.ranges().size() == 1 ? syntax.ranges().get(0) : null;
    return only != null && only.min().equals(only.max()) && only.min().bitLength() < Integer.SIZE
        ? only.min().intValue()
        : -1;
  }

  boolean read() {
    for (int part = 0; part < values.length; part++) {
      SnmpValue value = part(part);
      if (value == null) {
        return false;
      }
      values[part] = value;
      bounds[part + 1] = at;
    }
    return true;
  }

  boolean isAtEnd() {
    return at == index.length();
  }

  List<SnmpValue> values() {
    return List.of(values);
  }

  IndexCodec.Decoded decoded(boolean repaired) {
    return new IndexCodec.Decoded(values(), Arrays.stream(bounds).boxed().toList(), repaired);
  }

  private @Nullable SnmpValue part(int part) {
    Syntax syntax = parts.get(part).object().requireSyntax();
    if (syntax.type().isNumeric()) {
      return isAtEnd() ? null : new SnmpValue.Numeric(syntax.type(), next());
    }
    if (syntax.type() == WireType.OBJECT_IDENTIFIER) {
      long length = statedLength(part);
      if (!has(length)) {
        return null;
      }
      at += (int) length;
      return new SnmpValue.ObjectId(index.slice(at - (int) length, at));
    }
    int fixed = fixedSize(syntax);
    if (fixed >= 0) {
      if (syntax.is(Types.NETWORK_ADDRESS)) {
        return next() == 1 ? octets(syntax, fixed) : null;
      }
      boolean led = repairs.contains(Repair.LENGTH_BEFORE_FIXED_SIZE);
      return !led || next() == fixed ? octets(syntax, fixed) : null;
    }
    int typed = checkAddresses ? lengthByType(part, syntax) : AddressTypes.ANY_LENGTH;
    if (typed != AddressTypes.ANY_LENGTH && repairs.contains(Repair.NO_LENGTH_BEFORE_ADDRESS)) {
      SnmpValue address = octets(syntax, typed);
      if (typed == 16 && part == values.length - 1 && index.continuesWith(at, EMPTY_ZONE)) {
        at = index.length();
      }
      return address;
    }
    long length = statedLength(part);
    return typed == AddressTypes.ANY_LENGTH || typed == length ? octets(syntax, length) : null;
  }

  private int lengthByType(int part, Syntax syntax) {
    for (int before = AddressTypes.isTyped(syntax) ? part - 1 : -1; before >= 0; before--) {
      MibObject type = parts.get(before).object();
      if (values[before] instanceof SnmpValue.Numeric number
          && AddressTypes.isTypeOf(type, syntax)) {
        AddressTypes.Form form =
            AddressTypes.form(type.requireSyntax().labels().get(number.value()));
        return form == null ? AddressTypes.ANY_LENGTH : form.length();
      }
    }
    return AddressTypes.ANY_LENGTH;
  }

  private long statedLength(int part) {
    return isImplied(parts, part) ? index.length() - at : next();
  }

  /** The next arc, or -1. */
  private long next() {
    return isAtEnd() ? -1 : index.arc(at++);
  }

  private boolean has(long arcs) {
    return arcs >= 0 && arcs <= index.length() - at;
  }

  private @Nullable SnmpValue octets(Syntax syntax, long length) {
    if (!has(length)) {
      return null;
    }
    byte[] bytes = new byte[(int) length];
    for (int i = 0; i < bytes.length; i++) {
      long arc = next();
      if (arc > 0xFF) {
        return null;
      }
      bytes[i] = (byte) arc;
    }
    return new SnmpValue.Binary(syntax.type(), Octets.of(bytes));
  }
}
