package io.mibridge.mapping.expr;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A name that no other row of the table has. Of rows that share one, the first that meets {@code
 * prefer}, or else the first, keeps it, and the others get {@code #} and their index appended.
 */
public record Unique(Table table, Expr name, Expr prefer) implements Expr {
  private record Names(Map<Oid, Value> byIndex) {}

  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    Names names = reading.once(this, Names.class, () -> assign(reading));
    return names == null ? null : names.byIndex().get(row.index());
  }

  private Names assign(Reading reading) {
    Map<String, List<Row>> claims = new LinkedHashMap<>();
    for (Oid index : table.rows(reading, List.of())) {
      Row row = new Row(table, index);
      Value claimed = name.evaluate(row, reading);
      if (claimed != null) {
        claims.computeIfAbsent(claimed.text(), text -> new ArrayList<>(1)).add(row);
      }
    }
    Map<Oid, Value> names = new HashMap<>();
    claims.forEach(
        (text, rows) -> {
          Row keeper = rows.size() == 1 ? rows.get(0) : preferred(rows, reading);
          for (Row row : rows) {
            String given = row.equals(keeper) ? text : text + "#" + row.index();
            while (!row.equals(keeper) && claims.containsKey(given)) {
              given += "#" + row.index();
            }
            names.put(row.index(), new Value.Text(given));
          }
        });
    return new Names(names);
  }

  private Row preferred(List<Row> rows, Reading reading) {
    return rows.stream().filter(row -> prefer.holds(row, reading)).findFirst().orElse(rows.get(0));
  }
}
