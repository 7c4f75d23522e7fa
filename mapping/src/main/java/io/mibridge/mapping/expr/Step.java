package io.mibridge.mapping.expr;

import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.value.Value;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One conversion of a value. */
public interface Step {
  @Nullable Value apply(Value value, Row row, Reading reading);

  /** Values by which a MIB says "none". */
  record Except(Set<String> texts) implements Step {
    @Override
    public @Nullable Value apply(Value value, Row row, Reading reading) {
      return texts.contains(value.text()) ? null : value;
    }
  }

  /** Values that stand in for one that the device has and does not tell. They are counted. */
  record Placeholder(Set<String> texts) implements Step {
    @Override
    public @Nullable Value apply(Value value, Row row, Reading reading) {
      if (texts.contains(value.text())) {
        reading.drop(Drop.Reason.PLACEHOLDER);
        return null;
      }
      return value;
    }
  }

  /** Keeps numbers within bounds, both included. */
  record Within(BigDecimal min, BigDecimal max) implements Step {
    @Override
    public @Nullable Value apply(Value value, Row row, Reading reading) {
      BigDecimal number = Value.numberIn(value);
      return number != null && number.compareTo(min) >= 0 && number.compareTo(max) <= 0
          ? value
          : null;
    }
  }

  /** Counts what a filter leaves out. */
  record Required(Step filter) implements Step {
    @Override
    public @Nullable Value apply(Value value, Row row, Reading reading) {
      Value kept = filter.apply(value, row, reading);
      if (kept == null) {
        reading.drop(Drop.Reason.DOES_NOT_FIT);
      }
      return kept;
    }
  }

  /** Keeps text that matches as a whole: its first group, if the pattern has one. */
  record Match(Pattern pattern) implements Step {
    @Override
    public @Nullable Value apply(Value value, Row row, Reading reading) {
      Matcher matcher = pattern.matcher(value.text());
      String kept = matcher.matches() ? matcher.group(Math.min(1, matcher.groupCount())) : null;
      return kept == null ? null : new Value.Text(kept);
    }
  }

  /** Replaces a value, or each member of a leaf-list, by table. What is not listed is counted. */
  record Lookup(Map<String, Value> table) implements Step {
    @Override
    public @Nullable Value apply(Value value, Row row, Reading reading) {
      if (value instanceof Value.Many many) {
        List<Value> members =
            many.members().stream()
                .map(member -> apply(member, row, reading))
                .filter(Objects::nonNull)
                .toList();
        return members.isEmpty() ? null : new Value.Many(members);
      }
      Value replacement = table.get(value.text());
      if (replacement == null) {
        reading.drop(Drop.Reason.DOES_NOT_FIT);
      }
      return replacement;
    }
  }

  /** Multiplies, then adds, exactly. */
  record Linear(BigDecimal scale, BigDecimal offset) implements Step {
    @Override
    public @Nullable Value apply(Value value, Row row, Reading reading) {
      BigDecimal number = Value.numberIn(value);
      if (number == null) {
        reading.drop(Drop.Reason.WRONG_TYPE);
        return null;
      }
      return Value.of(number.multiply(scale).add(offset));
    }
  }

  /** Whether the value, or a member of it, is one of these. */
  record Is(Set<String> texts) implements Step {
    @Override
    public Value apply(Value value, Row row, Reading reading) {
      return new Value.Bool(test(value, texts));
    }

    static boolean test(Value value, Set<String> texts) {
      return value instanceof Value.Many many
          ? many.members().stream().anyMatch(member -> texts.contains(member.text()))
          : texts.contains(value.text());
    }
  }
}
