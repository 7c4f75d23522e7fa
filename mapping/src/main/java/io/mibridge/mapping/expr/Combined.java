package io.mibridge.mapping.expr;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.value.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One value made from several. It has none unless all of them do. */
public record Combined(List<Expr> parts, Combiner combiner) implements Expr {
  public interface Combiner {
    @Nullable Value combine(List<Value> values);
  }

  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    List<Value> values = all(parts, row, reading);
    return values == null ? null : combiner.combine(values);
  }

  @Override
  public void leadingColumns(Consumer<MibObject> columns) {
    parts.forEach(part -> part.leadingColumns(columns));
  }

  /** Evaluates every part, even after one fails, so that all that is missing is read at once. */
  static @Nullable List<Value> all(List<Expr> parts, Row row, Reading reading) {
    List<Value> values = new ArrayList<>(parts.size());
    for (Expr part : parts) {
      Value value = part.evaluate(row, reading);
      if (value != null) {
        values.add(value);
      }
    }
    return values.size() == parts.size() ? values : null;
  }

  /** Folds numbers from the left, exactly. */
  public static Combiner arithmetic(BinaryOperator<BigDecimal> operator) {
    return values -> {
      BigDecimal result = null;
      for (Value value : values) {
        BigDecimal number = value.number();
        if (number == null) {
          return null;
        }
        result = result == null ? number : operator.apply(result, number);
      }
      return result == null ? null : Value.of(result);
    };
  }

  /** The first value times ten to the power of the second. */
  public static @Nullable Value timesPowerOfTen(List<Value> values) {
    BigDecimal number = values.get(0).number();
    BigDecimal exponent = values.get(1).number();
    if (number == null || exponent == null || exponent.abs().intValue() > 64) {
      return null;
    }
    return Value.of(number.scaleByPowerOfTen(exponent.intValue()));
  }

  /** Puts the values between pieces of text, of which there is one more. */
  public static Combiner template(List<String> pieces) {
    return values -> {
      StringBuilder text = new StringBuilder(pieces.get(0));
      for (int i = 0; i < values.size(); i++) {
        text.append(values.get(i).text()).append(pieces.get(i + 1));
      }
      return new Value.Text(text.toString());
    };
  }
}
