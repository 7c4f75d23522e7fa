package io.mibridge.mapping.write;

import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.data.ImaginedView;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/**
 * The device as it would be with the draft's rows written, for read expressions to run on. No read
 * can confirm a drafted row, so a Set checks its rows' names itself before it writes.
 */
final class DraftView extends ImaginedView {
  private final Collection<DraftRow> rows;

  DraftView(DeviceView device, Collection<DraftRow> rows) {
    super(device);
    this.rows = rows;
  }

  @Override
  public Column column(ColumnId id) {
    Column real = device.column(id);
    MibObject object = id.object();
    Oid table = RowId.of(id.context(), object, Oid.EMPTY).table().oid();
    long time = Math.max(device.freshSince(id, false), device.freshSince(id, true));
    List<Cell> drafted = new ArrayList<>();
    for (DraftRow row : rows) {
      if (!row.id.table().oid().equals(table) || !row.id.context().equals(id.context())) {
        continue;
      }
      Oid index = row.id.index();
      DraftRow.Given given = row.cells.get(object.oid());
      if (id.isProbe()) {
        if (row.created && !real.hasRows()) {
          Oid status = Objects.requireNonNull(RowStatus.columnOf(row.id.table())).oid();
          Oid first = status.suffix(status.length() - 1).append(index);
          return Column.of(List.of(Cell.unreadable(first, time)), time);
        }
      } else if (given != null) {
        drafted.add(Cell.read(index, given.value(), time));
      } else if (row.isGone()) {
        drafted.add(Cell.absent(index, time));
      } else if (RowStatus.isColumn(object) && (row.created || row.state != null)) {
        RowState state = Objects.requireNonNullElse(row.state, RowState.ACTIVE);
        drafted.add(Cell.read(index, state.status().value(), time));
      } else if (row.created) {
        // The agent will fill this column, with a value that cannot be known yet.
        drafted.add(Cell.unreadable(index, time));
      }
    }
    return drafted.isEmpty() ? real : real.with(drafted);
  }
}
