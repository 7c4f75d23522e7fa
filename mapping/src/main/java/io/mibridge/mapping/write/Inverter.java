package io.mibridge.mapping.write;

import io.mibridge.mapping.convert.SyntaxDecoder;
import io.mibridge.mapping.expr.BitNames;
import io.mibridge.mapping.expr.ByProfile;
import io.mibridge.mapping.expr.Cached;
import io.mibridge.mapping.expr.Combined;
import io.mibridge.mapping.expr.Condition;
import io.mibridge.mapping.expr.Conditional;
import io.mibridge.mapping.expr.Constant;
import io.mibridge.mapping.expr.Converted;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.FirstOf;
import io.mibridge.mapping.expr.Join;
import io.mibridge.mapping.expr.ObjectValue;
import io.mibridge.mapping.expr.Quotient;
import io.mibridge.mapping.expr.Relabel;
import io.mibridge.mapping.expr.Row;
import io.mibridge.mapping.expr.Step;
import io.mibridge.mapping.expr.Switch;
import io.mibridge.mapping.expr.Unique;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.mib.ValueText;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs a read expression backwards: writes to the draft what makes it give a value. It may guess,
 * because the planner then runs the expression forwards and refuses what does not read back.
 * Failures are {@link IllegalArgumentException}s that name the cause.
 */
final class Inverter {
  /** Takes the cells to write. */
  interface Sink {
    void put(MibObject object, Oid index, SnmpValue value);

    /** Called before a write through a RowPointer, which may then be given a row to point at. */
    default void through(MibObject pointer, Oid index) {}
  }

  private final Draft draft;
  private final String context;
  private final boolean typesAddresses;
  private final Sink sink;

  /** {@code typesAddresses} says whether an address also sets the object that gives its kind. */
  Inverter(Draft draft, String context, boolean typesAddresses, Sink sink) {
    this.draft = draft;
    this.context = context;
    this.typesAddresses = typesAddresses;
    this.sink = sink;
  }

  /** A null {@code value} asks for the MIB's default. */
  void write(Expr expr, Row row, @Nullable Value value) {
    if (expr instanceof ObjectValue object) {
      object(object, row, value);
    } else if (expr instanceof Converted converted) {
      step(converted, row, value);
    } else if (expr instanceof FirstOf choice) {
      write(inUse(choice, row), row, value);
    } else if (expr instanceof ByProfile variants) {
      write(draft.reading(context, variants::choose), row, value);
    } else if (expr instanceof Switch choice) {
      choose(choice, row, value);
    } else if (expr instanceof Conditional choice) {
      conditional(choice, row, value);
    } else if (expr instanceof Join join) {
      write(join.value(), joined(join, row), value);
    } else if (expr instanceof BitNames bits) {
      write(bits.mask(), row, value == null ? new Value.UInt(0) : mask(bits, value));
    } else if (expr instanceof Quotient quotient) {
      write(quotient.dividend(), row, value == null ? null : times(value, quotient.divisor(), row));
    } else if (expr instanceof Cached cached) {
      write(cached.value(), row, value);
    } else if (expr instanceof Unique unique) {
      write(unique.name(), row, value);
    } else if (expr instanceof Condition condition && value != null) {
      meet(condition, row, isTrue(value));
    } else if (!(expr instanceof Constant)) {
      throw new IllegalArgumentException("this device's mapping cannot write it");
    }
  }

  private @Nullable Value read(Expr expr, Row row) {
    return draft.reading(context, reading -> expr.evaluate(row, reading));
  }

  private boolean holds(Expr condition, Row row) {
    return draft.reading(context, reading -> condition.holds(row, reading));
  }

  private void object(ObjectValue expr, Row row, @Nullable Value value) {
    MibObject object = expr.object();
    if (!object.access().isWritable()) {
      throw new IllegalArgumentException(object.qualifiedName() + " is read-only");
    }
    SnmpValue raw =
        value == null ? object.defaultValue() : Encoding.encode(object, expr.decoder(), value);
    if (raw == null) {
      throw new NoDefault(object);
    }
    MibObject kind = typesAddresses ? ValueText.addressTypeOf(object) : null;
    if (kind != null && kind.access().isWritable() && raw instanceof SnmpValue.Binary address) {
      int length = address.octets().length();
      Long number = kind.requireSyntax().valueOf(length == 4 ? "ipv4" : "ipv6");
      if (number != null && (length == 4 || length == 16)) {
        sink.put(kind, expr.indexIn(row), SnmpValue.integer(number));
      }
    }
    sink.put(object, expr.indexIn(row), raw);
  }

  /** There is nothing to restore an object to. */
  static final class NoDefault extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    NoDefault(MibObject object) {
      super("neither the mapping nor " + object.qualifiedName() + " has a default to restore");
    }
  }

  private void step(Converted expr, Row row, @Nullable Value value) {
    Step step = expr.step();
    if (value == null) {
      write(expr.input(), row, null);
    } else if (step instanceof Step.Is test) {
      include(expr.input(), row, test.texts(), isTrue(value));
    } else if (step instanceof Step.Lookup lookup) {
      // Several inputs may give one output, and the one in place is not disturbed.
      if (!Values.same(read(expr, row), value)) {
        write(expr.input(), row, lookUp(lookup, value, syntaxOf(expr.input())));
      }
    } else {
      write(expr.input(), row, undo(step, value));
    }
  }

  /** The input for which a step gives a value. */
  static Value undo(Step step, Value value) {
    if (step instanceof Step.Lookup lookup) {
      return lookUp(lookup, value, null);
    }
    BigDecimal number = Value.numberIn(value);
    if (step instanceof Step.Linear linear && number != null) {
      return Value.of(
          number.subtract(linear.offset()).divide(linear.scale(), MathContext.DECIMAL128));
    }
    if (step instanceof Step.Except
        || step instanceof Step.Required
        || step instanceof Step.Placeholder
        || step instanceof Step.Within
        || step instanceof Step.Match
        || step instanceof Relabel) {
      return value;
    }
    throw new IllegalArgumentException("this device's mapping cannot write it");
  }

  /** The first input that gives a value. A named table may have labels that this MIB lacks. */
  private static Value lookUp(Step.Lookup lookup, Value value, @Nullable Syntax syntax) {
    if (value instanceof Value.Many many) {
      return new Value.Many(many.members().stream().map(it -> lookUp(lookup, it, syntax)).toList());
    }
    for (Map.Entry<String, Value> pair : lookup.table().entrySet()) {
      Value input = new Value.Text(pair.getKey());
      boolean possible =
          syntax == null
              || syntax.labels().isEmpty()
              || syntax.valueOf(pair.getKey()) != null
              || Value.numberIn(input) != null;
      String output = pair.getValue().text();
      boolean gives =
          value.number() == null
              ? Encoding.alike(output, value.text())
              : output.equals(value.text());
      if (possible && gives) {
        return input;
      }
    }
    throw new IllegalArgumentException("the device's MIB has no value for " + Values.show(value));
  }

  private static @Nullable Syntax syntaxOf(Expr expr) {
    if (expr instanceof Join join) {
      return syntaxOf(join.value());
    }
    return expr instanceof ObjectValue object && object.decoder() instanceof SyntaxDecoder plain
        ? plain.syntax()
        : null;
  }

  /** Makes a value be, or not be, one of {@code texts}. Other bits of a BITS stay as they are. */
  private void include(Expr subject, Row row, Set<String> texts, boolean wanted) {
    Syntax syntax = syntaxOf(subject);
    Value current = read(subject, row);
    List<Value> members = new ArrayList<>(current == null ? List.of() : Value.membersOf(current));
    if (current != null && members.stream().anyMatch(it -> texts.contains(it.text())) == wanted) {
      return;
    }
    Value first = new Value.Text(texts.iterator().next());
    if (syntax != null && syntax.bits()) {
      members.removeIf(member -> texts.contains(member.text()));
      members.addAll(wanted ? List.of(first) : List.of());
      write(subject, row, new Value.Many(members));
      return;
    }
    List<String> others =
        syntax == null
            ? List.of()
            : syntax.labels().values().stream().filter(label -> !texts.contains(label)).toList();
    // With many other values to choose from, another leaf must say which.
    if (wanted || others.size() == 1) {
      write(subject, row, wanted ? first : new Value.Text(others.get(0)));
    }
  }

  private Value times(Value value, Expr factor, Row row) {
    Value read = read(factor, row);
    BigDecimal one = Value.numberIn(value);
    BigDecimal other = read == null ? null : read.number();
    if (one == null || other == null) {
      throw new IllegalArgumentException("the device does not give what it is a share of");
    }
    return Value.of(one.multiply(other));
  }

  private Value mask(BitNames bits, Value names) {
    long mask = 0;
    for (Value name : Value.membersOf(names)) {
      Row named = draft.named(context, bits.table(), bits.name(), name);
      long bit = named == null ? -1 : named.index().arc(0) - bits.lowest();
      if (bit < 0 || bit >= Integer.SIZE) {
        throw new IllegalArgumentException("the device has no bit named " + Values.show(name));
      }
      mask |= 1L << bit;
    }
    return new Value.UInt(mask);
  }

  private void meet(Expr condition, Row row, boolean wanted) {
    if (condition instanceof Condition.OneOf test) {
      include(test.subject(), row, test.texts(), wanted);
    } else if (condition instanceof Condition.Not not) {
      meet(not.condition(), row, !wanted);
    } else if (condition instanceof Condition.All all && (wanted || all.conditions().size() == 1)) {
      all.conditions().forEach(part -> meet(part, row, wanted));
    } else if (holds(condition, row) != wanted) {
      throw new IllegalArgumentException("this device's mapping cannot write it");
    }
  }

  private void conditional(Conditional choice, Row row, @Nullable Value value) {
    Expr otherwise = choice.otherwise();
    if (value != null && choice.then() instanceof Constant constant) {
      boolean wanted = Values.same(constant.value(), value);
      meet(choice.condition(), row, wanted);
      if (!wanted && otherwise != null) {
        write(otherwise, row, value);
      }
    } else {
      write(
          otherwise == null || holds(choice.condition(), row) ? choice.then() : otherwise,
          row,
          value);
    }
  }

  /** An address is spelled as its type says. Where that is unset, its own form decides. */
  private void choose(Switch choice, Row row, @Nullable Value value) {
    Value selected = read(choice.selector(), row);
    String label = selected == null ? null : selected.text();
    if (label == null && value != null && choice.selector() instanceof ObjectValue kind) {
      SnmpValue initial = kind.object().defaultValue();
      if (initial instanceof SnmpValue.Numeric number) {
        label = kind.object().requireSyntax().labels().get(number.value());
      }
    }
    write(choice.pick(label), row, value);
  }

  private Expr inUse(FirstOf choice, Row row) {
    return choice.alternatives().stream()
        .filter(
            alternative ->
                !(unfiltered(alternative) instanceof Constant
                    || unfiltered(alternative) instanceof Combined))
        .filter(alternative -> read(unfiltered(alternative), row) != null)
        .findFirst()
        .orElse(choice.alternatives().get(0));
  }

  private static Expr unfiltered(Expr expr) {
    return expr instanceof Converted converted ? unfiltered(converted.input()) : expr;
  }

  private Row joined(Join join, Row row) {
    if (join.locator() instanceof Join.ByPointer by
        && by.pointer() instanceof ObjectValue pointer) {
      sink.through(pointer.object(), pointer.indexIn(row));
    }
    Row other = draft.<@Nullable Row>reading(context, reading -> join.locate(row, reading));
    if (other == null || !draft.exists(context, join.table(), other.index())) {
      MibObject table = join.table().entry();
      throw new IllegalArgumentException(
          "the device has no " + (table == null ? "row" : table.qualifiedName()) + " for it");
    }
    return other;
  }

  private static boolean isTrue(Value value) {
    return value.text().equals("true");
  }
}
