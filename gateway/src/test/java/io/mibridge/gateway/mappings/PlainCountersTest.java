package io.mibridge.gateway.mappings;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.data.ImaginedView;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.Evaluation;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Counters that are copied from their columns equal those that are evaluated one by one. */
class PlainCountersTest {
  @ParameterizedTest
  @MethodSource("io.mibridge.gateway.mappings.Recordings#names")
  void onRecordings(String name) {
    compare(Recordings.view(name));
  }

  @Test
  void onSimulatedRouters() {
    for (DeviceView device : Backbones.all()) {
      assertThat(compare(device)).as("columns that could be copied").isPositive();
    }
  }

  private static long compare(DeviceView device) {
    Evaluation copied = Recordings.everything(new Altered(device, false));
    Evaluation evaluated = Recordings.everything(new Altered(device, true));
    assertThat(leaves(copied)).isEqualTo(leaves(evaluated));
    assertThat(copied.drops()).isEqualTo(evaluated.drops());
    assertThat(copied.used().isSameAs(evaluated.used())).isTrue();
    return copied.used().walks().stream()
        .map(device::column)
        .filter(PlainCountersTest::isPlain)
        .count();
  }

  private static boolean isPlain(Column column) {
    return column.isPlainCountersOf(column.rows());
  }

  private static List<String> leaves(Evaluation evaluation) {
    List<String> leaves = new ArrayList<>();
    for (Entry entry : evaluation.entries()) {
      for (int slot = 0; slot < entry.slots(); slot++) {
        leaves.add(entry.keys() + " " + slot + " " + entry.value(slot) + " " + entry.time(slot));
      }
    }
    return leaves;
  }

  /** A cell that is known to be absent says nothing new, but rules the shortcut out. */
  private static final class Altered extends ImaginedView {
    private final boolean spoilt;

    Altered(DeviceView device, boolean spoilt) {
      super(device);
      this.spoilt = spoilt;
    }

    @Override
    public Column column(ColumnId id) {
      Column column = device.column(id);
      Cell nothing = Cell.absent(Oid.of(-1, -1), column.walkedAt());
      return spoilt && isPlain(column) ? column.with(List.of(nothing)) : column;
    }

    @Override
    public long toEpoch(long time) {
      return device.toEpoch(time) + time;
    }
  }
}
