package io.mibridge.mapping.expr;

import io.mibridge.mapping.data.DeviceMemory;
import io.mibridge.mapping.data.Interner;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A name that no other row of the table has. Of rows that share one, the first that meets {@code
 * prefer}, or else the first, keeps it, and the others get {@code #} and their index appended. A
 * row is not renamed because a namesake comes or goes while the agent runs.
 */
public final class Unique implements Expr {
  private record Name(String claimed, Value given) {}

  private record Names(Map<Oid, Name> byIndex) {}

  private static final Interner<Name> NAMES = new Interner<>(name -> name.claimed().length());

  private final Table table;
  private final Expr name;
  private final Expr prefer;

  public Unique(Table table, Expr name, Expr prefer) {
    this.table = table;
    this.name = name;
    this.prefer = prefer;
  }

  public Table table() {
    return table;
  }

  public Expr name() {
    return name;
  }

  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    Names names = reading.once(this, Names.class, () -> assign(reading));
    Name own = names == null ? null : names.byIndex().get(row.index());
    return own == null ? null : own.given();
  }

  private Names assign(Reading reading) {
    int before = reading.misses();
    DeviceMemory memory = reading.device().memory();
    DeviceMemory.Key key = new DeviceMemory.Key(this, reading.context(), Oid.EMPTY);
    Names earlier = memory.recall(key, Names.class);
    Map<Oid, Name> names = new HashMap<>();
    Map<String, List<Row>> newClaims = new LinkedHashMap<>();
    for (Oid index : table.rows(reading, List.of())) {
      Row row = new Row(table, index);
      Value claimed = name.evaluate(row, reading);
      Name had = earlier == null ? null : earlier.byIndex().get(index);
      if (claimed != null && had != null && had.claimed().equals(claimed.text())) {
        names.put(index, had);
      } else if (claimed != null) {
        newClaims.computeIfAbsent(claimed.text(), text -> new ArrayList<>(1)).add(row);
      }
    }
    if (!newClaims.isEmpty()) {
      doubtNamesakes(newClaims, names, reading);
      settle(newClaims, names, reading);
      memory.dropShortcuts();
    }
    Names result = new Names(names);
    if (reading.misses() == before) {
      memory.remember(key, result);
    }
    return result;
  }

  /** A new row with a known name is mostly the same one under a new index, and no second one. */
  private void doubtNamesakes(
      Map<String, List<Row>> newClaims, Map<Oid, Name> held, Reading reading) {
    Map<String, Set<Oid>> claimants = new HashMap<>();
    newClaims.forEach(
        (text, rows) -> claimants.put(text, new TreeSet<>(rows.stream().map(Row::index).toList())));
    held.forEach(
        (index, known) -> {
          Set<Oid> rows = claimants.get(known.claimed());
          if (rows != null) {
            rows.add(index);
          }
        });
    for (Set<Oid> rows : claimants.values()) {
      if (rows.size() > 1 && !table.exists().isEmpty()) {
        new SecondLook(this, List.copyOf(rows)).require(table.exists(), reading);
      }
    }
  }

  private void settle(Map<String, List<Row>> claims, Map<Oid, Name> names, Reading reading) {
    Set<String> taken = new HashSet<>();
    names.values().forEach(known -> taken.add(known.given().text()));
    claims.forEach(
        (text, rows) -> {
          if (taken.add(text)) {
            names.put(
                keeper(rows, reading).index(), NAMES.intern(new Name(text, new Value.Text(text))));
          }
        });
    claims.forEach(
        (text, rows) -> {
          for (Row row : rows) {
            names.computeIfAbsent(row.index(), index -> suffixed(text, index, taken));
          }
        });
  }

  private static Name suffixed(String claimed, Oid index, Set<String> taken) {
    String given = claimed + "#" + index;
    while (!taken.add(given)) {
      given += "#" + index;
    }
    return new Name(claimed, new Value.Text(given));
  }

  private Row keeper(List<Row> rows, Reading reading) {
    return rows.size() == 1
        ? rows.get(0)
        : rows.stream().filter(row -> prefer.holds(row, reading)).findFirst().orElse(rows.get(0));
  }
}
