package io.mibridge.mapping.lang;

import io.mibridge.mapping.expr.Cached;
import io.mibridge.mapping.expr.Combined;
import io.mibridge.mapping.expr.Constant;
import io.mibridge.mapping.expr.Converted;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.Float32;
import io.mibridge.mapping.expr.RelativeTime;
import io.mibridge.mapping.expr.SinceBoot;
import io.mibridge.mapping.expr.Step;
import io.mibridge.mapping.expr.Unique;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.value.LeafType;
import io.mibridge.mapping.value.Value;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Compiles what is done to a value after its source. */
final class Steps {
  /** In the order in which they apply, whatever their order in the file. */
  static final List<String> KEYS =
      List.of(
          "except",
          "placeholder",
          "range",
          "valid",
          "match",
          "enum",
          "scale",
          "offset",
          "exponent",
          "time",
          "pack",
          "is",
          "unique",
          "cached");

  private static final List<String> FILTERS =
      List.of("except", "placeholder", "range", "valid", "cached");

  private final Declarations declarations;
  private final ExprCompiler exprs;

  Steps(Declarations declarations, ExprCompiler exprs) {
    this.declarations = declarations;
    this.exprs = exprs;
  }

  static boolean changesValue(YamlNode node) {
    return KEYS.stream().anyMatch(key -> node.has(key) && !FILTERS.contains(key));
  }

  Compiled apply(Compiled source, YamlNode node, Scope scope) {
    List<String> present = KEYS.stream().filter(node::has).toList();
    Compiled value = source;
    for (int i = 0; i < present.size(); i++) {
      String key = present.get(i);
      boolean reachesLeaf = FILTERS.containsAll(present.subList(i + 1, present.size()));
      value = step(key, node.path(key), value, reachesLeaf ? scope : scope.inner());
    }
    return value;
  }

  private Compiled step(String key, YamlNode argument, Compiled input, Scope scope) {
    return switch (key) {
      case "except" -> filter(input, new Step.Except(Literals.comparedWith(input, argument)));
      case "placeholder" ->
          filter(input, new Step.Placeholder(Literals.comparedWith(input, argument)));
      case "range" -> filter(input, range(key, argument));
      case "valid" -> filter(input, new Step.Required(range(key, argument)));
      case "cached" -> argument.bool() ? input.as(new Cached(input.expr())) : input;
      case "match" -> Compiled.of(then(input, match(argument)), LeafType.Text.ANY);
      case "enum" -> lookup(argument, input, scope);
      case "scale" -> linear(input, scale(argument), BigDecimal.ZERO);
      case "offset" -> linear(input, BigDecimal.ONE, Literals.number(argument));
      case "exponent" ->
          Compiled.untyped(
              new Combined(
                  List.of(input.expr(), exprs.compile(argument, scope.inner()).expr()),
                  Combined::timesPowerOfTen));
      case "time" -> Compiled.of(then(input, time(argument)), LeafType.Whole.of(64, false));
      case "pack" -> {
        ExprCompiler.word(argument, List.of("float32"));
        yield Compiled.of(then(input, new Float32()), new LeafType.Binary());
      }
      case "is" ->
          Compiled.of(
              then(input, new Step.Is(Literals.comparedWith(input, argument))),
              new LeafType.Bool());
      default -> unique(argument, input, scope);
    };
  }

  private Compiled lookup(YamlNode argument, Compiled input, Scope scope) {
    Map<String, Value> table = new LinkedHashMap<>();
    declarations
        .enumeration(argument)
        .fields()
        .forEach(
            (from, to) -> {
              // A named table may serve several MIBs, each with only some of its labels.
              String key = argument.isScalar() ? from : Literals.possibleFor(input, to, from);
              Mistake.attempt(() -> table.put(key, Literals.fitting(to, scope.leaf())));
            });
    return new Compiled(then(input, new Step.Lookup(table)), null, input.many(), List.of());
  }

  private Compiled unique(YamlNode argument, Compiled input, Scope scope) {
    if (argument.isScalar() && !argument.bool()) {
      return input;
    }
    Expr prefer =
        argument.isScalar()
            ? Constant.TRUE
            : exprs.condition(Mistake.require(argument.allowing("prefer"), "prefer"), scope);
    return Compiled.of(new Unique(scope.table(), input.expr(), prefer), LeafType.Text.ANY);
  }

  private static Step time(YamlNode argument) {
    return switch (ExprCompiler.word(argument, List.of("since-boot", "ago", "ahead"))) {
      case "since-boot" -> new SinceBoot(new Object());
      case "ago" -> new RelativeTime(-1, new Object());
      default -> new RelativeTime(1, new Object());
    };
  }

  private static BigDecimal scale(YamlNode argument) {
    BigDecimal scale = Literals.number(argument);
    if (scale.signum() == 0) {
      throw Mistake.at(argument, "'scale' cannot be 0");
    }
    return scale;
  }

  private static Step range(String key, YamlNode argument) {
    List<YamlNode> ends = argument.items();
    if (ends.size() != 2) {
      throw Mistake.at(argument, "'" + key + "' is [lowest, highest]");
    }
    return new Step.Within(Literals.number(ends.get(0)), Literals.number(ends.get(1)));
  }

  private static Step match(YamlNode argument) {
    try {
      return new Step.Match(Pattern.compile(argument.text(), Pattern.DOTALL));
    } catch (PatternSyntaxException e) {
      throw Mistake.at(argument, "not a regular expression: " + e.getDescription());
    }
  }

  private static Compiled linear(Compiled input, BigDecimal scale, BigDecimal offset) {
    return Compiled.untyped(then(input, new Step.Linear(scale, offset)));
  }

  private static Compiled filter(Compiled input, Step step) {
    return input.as(then(input, step));
  }

  private static Expr then(Compiled input, Step step) {
    return new Converted(input.expr(), step);
  }
}
