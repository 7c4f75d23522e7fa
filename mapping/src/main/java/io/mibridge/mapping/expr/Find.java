package io.mibridge.mapping.expr;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.value.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Values from the rows of another table in which {@code theirs} equal {@code ours}: the join for
 * when that table points at us, or its index says more than we know.
 */
public record Find(
    Table table, List<Expr> theirs, List<Expr> ours, Expr where, Expr value, Pick pick)
    implements Expr {
  public enum Pick {
    FIRST,
    LAST,
    /** The value of the one row, and none if several match. */
    ONLY,
    ALL,
    COUNT,
    SUM
  }

  private record Matches(Map<List<String>, List<Row>> rows) {}

  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    int before = reading.misses();
    List<String> key = texts(ours, row, reading);
    if (key == null && reading.misses() == before) {
      return null;
    }
    Matches matches = reading.once(this, Matches.class, () -> index(reading));
    if (matches == null || key == null) {
      return null;
    }
    int outer = reading.mode();
    // A sum needs every row, and some agents give a row to a walk that they deny to a GET.
    reading.mode(pick == Pick.SUM ? outer & ~Reading.SPARSE : outer);
    List<Row> rows = matches.rows().getOrDefault(key, List.of());
    List<Value> found =
        rows.stream()
            .map(other -> value.evaluate(other, reading))
            .filter(Objects::nonNull)
            .toList();
    reading.mode(outer);
    if (reading.misses() != before || (found.isEmpty() && pick != Pick.COUNT)) {
      return null;
    }
    return switch (pick) {
      case FIRST -> found.get(0);
      case LAST -> found.get(found.size() - 1);
      case ONLY -> rows.size() == 1 ? found.get(0) : null;
      case ALL -> new Value.Many(found);
      case SUM -> Combined.arithmetic(BigDecimal::add).combine(found);
      case COUNT -> new Value.Int(found.size());
    };
  }

  private Matches index(Reading reading) {
    Map<List<String>, List<Row>> rows = new HashMap<>();
    for (Oid index : table.rows(reading, List.of())) {
      Row other = new Row(table, index);
      List<String> key = where.holds(other, reading) ? texts(theirs, other, reading) : null;
      if (key != null) {
        rows.computeIfAbsent(key, k -> new ArrayList<>()).add(other);
      }
    }
    return new Matches(rows);
  }

  private static @Nullable List<String> texts(List<Expr> exprs, Row row, Reading reading) {
    List<Value> values = Combined.all(exprs, row, reading);
    return values == null ? null : values.stream().map(Value::text).toList();
  }
}
