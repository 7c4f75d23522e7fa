package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.IndexReader.Repair;
import io.mibridge.mapping.mib.MibObject.IndexPart;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Row indexes to and from the values of their INDEX objects (RFC 2578 section 7.7). */
public final class IndexCodec {
  /**
   * An index read leniently.
   *
   * @param bounds part {@code i} has the arcs from {@code bounds[i]} up to {@code bounds[i + 1]}
   * @param repaired whether {@link #encode} would give other arcs than the agent's
   */
  public record Decoded(List<SnmpValue> values, List<Integer> bounds, boolean repaired) {
    public int start(int part) {
      return bounds.get(part);
    }

    public int end(int part) {
      return bounds.get(part + 1);
    }
  }

  private static final Set<Repair> NONE = EnumSet.noneOf(Repair.class);
  private static final List<Set<Repair>> REPAIRS =
      List.of(
          NONE,
          EnumSet.of(Repair.LENGTH_BEFORE_FIXED_SIZE),
          EnumSet.of(Repair.NO_LENGTH_BEFORE_ADDRESS),
          EnumSet.allOf(Repair.class));

  private IndexCodec() {}

  /** Null unless the whole index is consumed. Ranges are not checked: agents ignore them. */
  public static @Nullable List<SnmpValue> decode(List<IndexPart> parts, Oid index) {
    IndexReader reader = new IndexReader(parts, index, NONE, false);
    return reader.read() && reader.isAtEnd() ? reader.values() : null;
  }

  public static @Nullable Decoded decodeLenient(List<IndexPart> parts, Oid index) {
    return decodeLenient(parts, index, false);
  }

  /**
   * Reads strictly, and failing that with the repairs that real agents need, in a fixed order. A
   * strict reading in which an address contradicts its type yields to a repaired one in which none
   * does, since an address that starts with 4 can pass for its own length.
   *
   * @param allowTrailing whether, when all else fails, arcs may be left over
   */
  public static @Nullable Decoded decodeLenient(
      List<IndexPart> parts, Oid index, boolean allowTrailing) {
    for (Set<Repair> repairs : REPAIRS) {
      IndexReader reader = new IndexReader(parts, index, repairs, true);
      if (reader.read() && reader.isAtEnd()) {
        return reader.decoded(!repairs.isEmpty());
      }
    }
    IndexReader strict = new IndexReader(parts, index, NONE, false);
    if (strict.read() && strict.isAtEnd()) {
      return strict.decoded(false);
    }
    for (Set<Repair> repairs : allowTrailing ? REPAIRS : List.<Set<Repair>>of()) {
      IndexReader reader = new IndexReader(parts, index, repairs, true);
      if (reader.read()) {
        return reader.decoded(true);
      }
    }
    return null;
  }

  /**
   * The index of a row. Fewer values than parts give the prefix that those rows share.
   *
   * @throws IllegalArgumentException naming the object whose value cannot be an index
   */
  public static Oid encode(List<IndexPart> parts, List<SnmpValue> values) {
    if (values.size() > parts.size()) {
      throw new IllegalArgumentException(values.size() + " values for an index of " + parts.size());
    }
    IntStream.Builder arcs = IntStream.builder();
    for (int i = 0; i < values.size(); i++) {
      encode(parts.get(i).object(), IndexReader.isImplied(parts, i), values.get(i), arcs);
    }
    return Oid.of(arcs.build().toArray());
  }

  private static void encode(
      MibObject object, boolean implied, SnmpValue value, IntStream.Builder arcs) {
    Syntax syntax = object.requireSyntax();
    if (value instanceof SnmpValue.Numeric number && syntax.type().isNumeric()) {
      if (number.value() >>> Integer.SIZE != 0) {
        throw refused(object, "must be from 0 to 4294967295");
      }
      arcs.add((int) number.value());
    } else if (value instanceof SnmpValue.ObjectId id
        && syntax.type() == WireType.OBJECT_IDENTIFIER) {
      if (!implied) {
        arcs.add(id.oid().length());
      }
      IntStream.of(id.oid().toArray()).forEach(arcs);
    } else if (value instanceof SnmpValue.Binary binary && syntax.type().isOctets()) {
      Octets octets = binary.octets();
      int fixed = IndexReader.fixedSize(syntax);
      if (fixed >= 0 && octets.length() != fixed) {
        throw refused(object, "must have " + fixed + " octets, not " + octets.length());
      }
      if (syntax.is(Types.NETWORK_ADDRESS)) {
        arcs.add(1);
      } else if (fixed < 0 && !implied) {
        arcs.add(octets.length());
      }
      IntStream.range(0, octets.length()).map(octets::at).forEach(arcs);
    } else {
      throw refused(object, "must be of type " + syntax.type());
    }
  }

  private static IllegalArgumentException refused(MibObject object, String rule) {
    return new IllegalArgumentException("the index " + object.name() + " " + rule);
  }
}
