package io.mibridge.mapping.expr;

import io.mibridge.mapping.value.Value;
import java.util.List;
import java.util.Set;

/** An expression that is always true or false: what has no value meets no test. */
public sealed interface Condition extends Expr {
  @Override
  default Value evaluate(Row row, Reading reading) {
    return new Value.Bool(holds(row, reading));
  }

  @Override
  boolean holds(Row row, Reading reading);

  /** The value, or a member of it, is one of these. */
  record OneOf(Expr subject, Set<String> texts) implements Condition {
    @Override
    public boolean holds(Row row, Reading reading) {
      Value value = subject.evaluate(row, reading);
      return value != null && Step.Is.test(value, texts);
    }
  }

  record Present(Expr subject) implements Condition {
    @Override
    public boolean holds(Row row, Reading reading) {
      return subject.evaluate(row, reading) != null;
    }
  }

  record HasRows(Table table) implements Condition {
    @Override
    public boolean holds(Row row, Reading reading) {
      return table.hasRows(reading);
    }
  }

  record Not(Expr condition) implements Condition {
    @Override
    public boolean holds(Row row, Reading reading) {
      int before = reading.misses();
      return !condition.holds(row, reading) && reading.misses() == before;
    }
  }

  record All(List<Expr> conditions) implements Condition {
    @Override
    public boolean holds(Row row, Reading reading) {
      for (Expr condition : conditions) {
        if (!condition.holds(row, reading)) {
          return false;
        }
      }
      return true;
    }
  }

  record Any(List<Expr> conditions) implements Condition {
    @Override
    public boolean holds(Row row, Reading reading) {
      int before = reading.misses();
      for (Expr condition : conditions) {
        if (reading.misses() == before && condition.holds(row, reading)) {
          return true;
        }
      }
      return false;
    }
  }
}
