package io.mibridge.mapping.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ColumnTest {
  private final Random random = new Random(1);

  @Test
  void mergingCellsInEqualsSortingAllOfThemAnew() {
    for (int i = 0; i < 2000; i++) {
      Column column = Column.of(cells(12), 7);
      List<Cell> before = column.cells();
      List<Cell> news = cells(4);

      Column merged = column.with(news);

      Column sorted = Column.of(Stream.concat(news.stream(), before.stream()).toList(), 7);
      assertThat(merged.cells()).isEqualTo(sorted.cells());
      assertThat(merged.hasSameValues(sorted)).isTrue();
      assertThat(merged.rows()).isEqualTo(sorted.rows());
      assertThat(merged.isSound()).isEqualTo(sorted.isSound());
      assertThat(column.cells()).isEqualTo(before);
    }
  }

  @Test
  void aBuiltColumnDoesNotChangeWithItsBuilder() {
    Column.Builder builder = new Column.Builder(1);
    builder.add(Oid.of(1), SnmpValue.integer(10), 5);
    Column built = builder.build(5, null);

    builder.add(Oid.of(2), SnmpValue.integer(20), 6);

    assertThat(built.cells()).containsExactly(Cell.read(Oid.of(1), SnmpValue.integer(10), 5));
  }

  private List<Cell> cells(int most) {
    List<Cell> cells = new ArrayList<>();
    for (int left = random.nextInt(most + 1); left > 0; left--) {
      Oid index = Oid.of(random.nextInt(12));
      long time = 1L + random.nextInt(9);
      cells.add(
          switch (random.nextInt(30)) {
            case 0 -> Cell.absent(index, time);
            case 1 -> Cell.unknown(index, time);
            case 2 -> Cell.read(index, new SnmpValue.Numeric(WireType.GAUGE32, time), time);
            default -> Cell.read(index, SnmpValue.integer(random.nextInt(5)), time);
          });
    }
    return cells;
  }
}
