package io.mibridge.gateway.mappings;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.CellId;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.data.ImaginedView;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.Evaluation;
import io.mibridge.mapping.read.Evaluator;
import io.mibridge.mapping.read.Trail;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Revisiting a changed cell's entries gives what evaluating everything again would. */
class TrailTest {
  @Test
  void onSimulatedRouters() {
    Set<String> revisited = new HashSet<>();
    Backbones.all().forEach(device -> revisited.addAll(changeEachColumn(device)));

    assertThat(revisited).contains("ifOperStatus", "bgpPeerState").doesNotContain("ifType");
  }

  @ParameterizedTest
  @ValueSource(strings = {"librenms-iosxr_asr9001", "librenms-junos_mx5t-isis"})
  void onRecordings(String name) {
    assertThat(changeEachColumn(Recordings.view(name))).contains("ifOperStatus");
  }

  /** The names of the columns whose change needed no whole evaluation. */
  private static Set<String> changeEachColumn(DeviceView recorded) {
    Random random = new Random(1);
    Changing device = new Changing(recorded);
    Set<String> revisited = new HashSet<>();
    Trail trail = new Trail();
    Evaluation whole = Evaluator.evaluate(Recordings.EVERYTHING.selections(), device, trail);
    Map<Entry.Id, List<String>> told = leaves(whole.entries());
    for (ColumnId id :
        whole.touched().stream().sorted(Comparator.comparing(ColumnId::oid)).toList()) {
      CellId changed = device.changeANumber(id, random);
      if (changed == null) {
        continue;
      }
      List<Entry> entries = trail.revisit(List.of(changed), device);
      if (entries == null) {
        trail = new Trail();
        told =
            leaves(Evaluator.evaluate(Recordings.EVERYTHING.selections(), device, trail).entries());
      } else {
        told.putAll(leaves(entries));
        assertThat(told)
            .as("after %s", changed)
            .isEqualTo(leaves(Recordings.everything(device).entries()));
        revisited.add(id.object().name());
      }
    }
    return revisited;
  }

  private static Map<Entry.Id, List<String>> leaves(List<Entry> entries) {
    Map<Entry.Id, List<String>> leaves = new HashMap<>();
    for (Entry entry : entries) {
      List<String> values = new ArrayList<>();
      for (int slot = 0; slot < entry.slots(); slot++) {
        values.add(
            entry.value(slot) == null
                ? null
                : entry.value(slot).text() + " at " + entry.time(slot));
      }
      leaves.put(entry.id(), values);
    }
    return leaves;
  }

  private static final class Changing extends ImaginedView {
    private final Map<ColumnId, Column> changed = new HashMap<>();

    Changing(DeviceView device) {
      super(device);
    }

    @Override
    public Column column(ColumnId id) {
      return changed.getOrDefault(id, device.column(id));
    }

    /** Null if the column holds no number. Small ones are the states of most enumerations. */
    CellId changeANumber(ColumnId id, Random random) {
      Column column = column(id);
      Cell cell =
          id.isProbe() || !column.hasRows() ? null : column.cell(random.nextInt(column.size()));
      if (cell == null || !(cell.value() instanceof SnmpValue.Numeric number)) {
        return null;
      }
      SnmpValue other = new SnmpValue.Numeric(number.type(), number.value() == 1 ? 2 : 1);
      changed.put(id, column.with(List.of(Cell.read(cell.index(), other, cell.askedAt()))));
      return new CellId(id, cell.index());
    }
  }
}
