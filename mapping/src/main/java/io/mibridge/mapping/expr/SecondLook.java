package io.mibridge.mapping.expr;

import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.DeviceMemory;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import java.util.List;
import java.util.LongSummaryStatistics;

/**
 * A walk is no snapshot. A row that comes or goes meanwhile shows in only some columns, and one
 * that moves to another index shows twice. Both also occur for good, so the cells behind such a
 * finding are read again, together, before a row is named by it.
 *
 * @param finding tells this finding from others on the same rows
 */
record SecondLook(Object finding, List<Oid> rows) {
  /** Notes the cells as missing, unless all were read at once, or since the finding was made. */
  void require(List<MibObject> columns, Reading reading) {
    if (!reading.device().takesSecondLooks()) {
      return;
    }
    LongSummaryStatistics times = new LongSummaryStatistics();
    boolean passedOver = false;
    for (MibObject object : columns) {
      Column column = reading.peek(object);
      for (Oid index : rows) {
        times.accept(column.askedAt(index));
        passedOver |= column.find(index) < 0;
      }
    }
    // When a walk passed a row over is known only roughly.
    boolean atOnce = !passedOver && times.getMin() == times.getMax();
    if (!atOnce && times.getMin() <= foundAt(times.getMax(), columns.get(0), reading)) {
      columns.forEach(object -> rows.forEach(index -> reading.reread(object, index)));
    }
  }

  /** A finding lasts as long as a cached name. */
  private long foundAt(long latest, MibObject column, Reading reading) {
    DeviceMemory memory = reading.device().memory();
    DeviceMemory.Key key = new DeviceMemory.Key(this, reading.context(), Oid.EMPTY);
    Long known = memory.recall(key, Long.class);
    ColumnId id = new ColumnId(reading.context(), column);
    if (known != null && known >= reading.device().freshSince(id, true)) {
      return known;
    }
    memory.remember(key, latest);
    return latest;
  }
}
