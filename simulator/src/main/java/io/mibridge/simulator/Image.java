package io.mibridge.simulator;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.util.Arrays;
import java.util.Collection;
import java.util.SortedMap;
import java.util.TreeMap;

/** The instances that a device starts with. Immutable, so any number of devices can share one. */
public final class Image {
  public static final Image EMPTY = of(new TreeMap<>());

  private final Oid[] oids;
  private final Cell[] cells;

  private Image(Oid[] oids, Cell[] cells) {
    this.oids = oids;
    this.cells = cells;
  }

  public static Image of(SortedMap<Oid, Cell> cells) {
    return new Image(cells.keySet().toArray(Oid[]::new), cells.values().toArray(Cell[]::new));
  }

  /** Fixed values, except that sysUpTime goes on from the one given. */
  public static Image of(Collection<VarBind> varBinds) {
    SortedMap<Oid, Cell> cells = new TreeMap<>();
    for (VarBind varBind : varBinds) {
      cells.put(
          varBind.oid(),
          varBind.oid().equals(Device.SYS_UP_TIME)
                  && varBind.value() instanceof SnmpValue.Numeric start
                  && start.type() == WireType.TIME_TICKS
              ? new Cell.Moving(WireType.TIME_TICKS, start.value(), 100, 0, true)
              : new Cell.Fixed(varBind.value()));
    }
    return of(cells);
  }

  int size() {
    return oids.length;
  }

  /** The position of an OID, as {@link Arrays#binarySearch} gives it. */
  int find(Oid oid) {
    return Arrays.binarySearch(oids, oid);
  }

  Oid oid(int position) {
    return oids[position];
  }

  Cell cell(int position) {
    return cells[position];
  }
}
