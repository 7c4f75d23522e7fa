package io.mibridge.mapping.read;

import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.data.ReadPlan;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The outcome of running a query over what is known of a device.
 *
 * @param entries the whole answer only if nothing is {@code missing}
 * @param used what to read for the next sample of the same query
 * @param touched every column that the answer depends on
 */
public record Evaluation(
    List<Entry> entries,
    ReadPlan missing,
    ReadPlan used,
    Set<ColumnId> touched,
    Map<Drop, Integer> drops,
    Doubts doubts) {

  public boolean isComplete() {
    return missing.isEmpty();
  }
}
