package io.mibridge.mapping.read;

import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.DeviceMemory;
import io.mibridge.mapping.data.DeviceTraits;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.data.Interner;
import io.mibridge.mapping.expr.Reading;
import io.mibridge.mapping.expr.Row;
import io.mibridge.mapping.smi.Oid;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The names of all of a source's rows, kept from one poll to the next. Naming a row can cost more
 * than all its leaves, and mostly rests on slow columns that have not changed.
 *
 * <p>They are worked out in a pass of their own, so what that pass touched is all that they rest
 * on. They hold while each such column is fresh and reads the same.
 */
final class RowNames {
  /** Sources are compared by identity, since their expressions are deep. */
  private record Owner(Source source, String context, String instance) {
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(Object other) {
      return other instanceof Owner owner
          && source == owner.source
          && context.equals(owner.context)
          && instance.equals(owner.instance);
    }

    @Override
    public int hashCode() {
      return source.name().hashCode() * 31 + instance.hashCode();
    }
  }

  private static final Interner<RowName> NAMES =
      new Interner<>(name -> name.keys().stream().mapToInt(key -> key.text().length()).sum());

  private final List<Oid> rows;
  private final DeviceTraits traits;
  private final ColumnId[] ids;
  private final Column[] columns;

  /** Null if naming reads fresh values or meets trouble, and so must be part of every pass. */
  private final @Nullable RowName @Nullable [] names;

  private RowNames(
      List<Oid> rows,
      Set<ColumnId> basis,
      DeviceView device,
      @Nullable RowName @Nullable [] names) {
    this.rows = rows;
    this.traits = device.traits();
    this.ids = basis.toArray(ColumnId[]::new);
    this.columns = basis.stream().map(device::column).toArray(Column[]::new);
    this.names = names;
  }

  /** For each row what {@link RowName#of} would give; null if the caller must ask it. */
  static @Nullable RowName @Nullable [] of(Source source, List<Oid> rows, Reading reading) {
    if (source.table().slow().isEmpty() || rows.isEmpty()) {
      return null;
    }
    DeviceView device = reading.device();
    DeviceMemory memory = device.memory();
    Owner owner = new Owner(source, reading.context(), reading.networkInstance());
    RowNames known = memory.shortcut(owner, RowNames.class);
    if (known == null || !known.holdsFor(rows, device)) {
      known = workOut(owner, rows, device);
      memory.keepShortcut(owner, known);
    }
    if (known == null || known.names == null) {
      return null;
    }
    for (ColumnId id : known.ids) {
      reading.restsOnNames(id);
    }
    return known.names;
  }

  private static @Nullable RowNames workOut(Owner owner, List<Oid> rows, DeviceView device) {
    Reading apart = new Reading(device);
    apart.enterContext(owner.context(), owner.instance());
    @Nullable RowName[] names = new RowName[rows.size()];
    for (int i = 0; i < names.length && apart.misses() == 0; i++) {
      apart.beginRow(rows.get(i));
      apart.mode(Reading.NAMING);
      Row row = new Row(owner.source().table(), rows.get(i));
      RowName name = RowName.of(owner.source(), row, apart, apart::drop);
      names[i] = name == null ? null : NAMES.intern(name);
    }
    if (!apart.used().isEmpty()) {
      return new RowNames(rows, Set.of(), device, null);
    }
    boolean clean = apart.drops().isEmpty() && apart.failures() == 0;
    return apart.misses() > 0
        ? null
        : new RowNames(rows, apart.touched(), device, clean ? names : null);
  }

  private boolean holdsFor(List<Oid> wanted, DeviceView device) {
    for (int i = 0; i < ids.length; i++) {
      Column now = device.column(ids[i]);
      if (!now.readsAs(columns[i]) || !isFresh(now, device.freshSince(ids[i], true))) {
        return false;
      }
      columns[i] = now;
    }
    return rows.equals(wanted) && traits.equals(device.traits());
  }

  private static boolean isFresh(Column column, long since) {
    if (column.walkedAt() != Column.NEVER) {
      return column.walkedAt() >= since;
    }
    return column.cells().stream().allMatch(cell -> cell.askedAt() >= since);
  }
}
