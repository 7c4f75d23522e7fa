package io.mibridge.simulator.router;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.simulator.Schema;
import io.mibridge.simulator.Subtree;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A bgp4PathAttrTable that takes no memory. Row i is the i-th /24 from 11.0.0.0, with MED i. */
final class ComputedPaths implements Subtree {
  /** Up to 223.255.255.0/24, the last below multicast. */
  static final int MAX_ROWS = (224 - 11) << 16;

  private static final int FIRST_PREFIX = 11 << 16;
  private static final Map<String, String> SHARED =
      Map.of(
          "bgp4PathAttrPeer", "10.0.1.2",
          "bgp4PathAttrNextHop", "10.0.1.2",
          "bgp4PathAttrIpAddrPrefixLen", "24",
          "bgp4PathAttrASPathSegment", "0x0201fde9",
          "bgp4PathAttrLocalPref", "100",
          "bgp4PathAttrCalcLocalPref", "100",
          "bgp4PathAttrBest", "true");

  private final int rows;
  private final NavigableMap<Oid, SnmpValue> columns = new TreeMap<>();
  private final Oid prefixColumn;
  private final Oid medColumn;

  ComputedPaths(Schema schema, int rows) {
    if (rows < 1 || rows > MAX_ROWS) {
      throw new IllegalArgumentException("paths must be from 1 to " + MAX_ROWS);
    }
    this.rows = rows;
    for (MibObject column : schema.object("bgp4PathAttrEntry").columns()) {
      String text = SHARED.get(column.name());
      columns.put(
          column.oid(),
          text == null ? Cells.plain(column).at(0) : Cells.value(column, text, schema));
    }
    prefixColumn = schema.oid("bgp4PathAttrIpAddrPrefix");
    medColumn = schema.oid("bgp4PathAttrMultiExitDisc");
  }

  @Override
  public @Nullable SnmpValue get(Oid oid) {
    Oid column = columns.floorKey(oid);
    if (column == null || !oid.startsWith(column)) {
      return null;
    }
    Oid index = oid.suffix(column.length());
    int row = firstAfter(index) - 1;
    return row >= 0 && index(row).equals(index) ? value(column, row) : null;
  }

  @Override
  public @Nullable VarBind next(Oid after) {
    Oid column = columns.floorKey(after);
    int row =
        column != null && after.startsWith(column)
            ? firstAfter(after.suffix(column.length()))
            : rows;
    if (column == null || row == rows) {
      column = columns.higherKey(after);
      row = 0;
    }
    return column == null ? null : new VarBind(column.append(index(row)), value(column, row));
  }

  private int firstAfter(Oid index) {
    int low = 0;
    int high = rows;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (index(middle).compareTo(index) > 0) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private static Oid index(int row) {
    int prefix = FIRST_PREFIX + row;
    return Oid.of(prefix >> 16, (prefix >> 8) & 0xFF, prefix & 0xFF, 0, 24, 10, 0, 1, 2);
  }

  private SnmpValue value(Oid column, int row) {
    if (column.equals(prefixColumn)) {
      int prefix = FIRST_PREFIX + row;
      byte[] address = {(byte) (prefix >> 16), (byte) (prefix >> 8), (byte) prefix, 0};
      return new SnmpValue.Binary(WireType.IP_ADDRESS, Octets.of(address));
    }
    return column.equals(medColumn)
        ? SnmpValue.integer(row)
        : Objects.requireNonNull(columns.get(column));
  }
}
