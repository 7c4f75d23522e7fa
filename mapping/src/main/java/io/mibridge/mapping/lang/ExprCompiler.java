package io.mibridge.mapping.lang;

import io.mibridge.mapping.expr.AgentClock;
import io.mibridge.mapping.expr.ByProfile;
import io.mibridge.mapping.expr.Combined;
import io.mibridge.mapping.expr.Conditional;
import io.mibridge.mapping.expr.Constant;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.FirstOf;
import io.mibridge.mapping.expr.InstanceWith;
import io.mibridge.mapping.expr.Listed;
import io.mibridge.mapping.expr.NetworkInstanceName;
import io.mibridge.mapping.expr.ObjectValue;
import io.mibridge.mapping.expr.Quotient;
import io.mibridge.mapping.expr.Unwrapped;
import io.mibridge.mapping.expr.WidestCounter;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.value.LeafType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles an expression: a name, or a map with one source and any steps after it. */
final class ExprCompiler {
  static final List<String> SOURCES =
      List.of(
          "from",
          "first-of",
          "counter",
          "value",
          "gateway",
          "instance-with",
          "format",
          "sum",
          "difference",
          "product",
          "quotient",
          "each",
          "if",
          "bits",
          "find");
  private static final Map<String, List<String>> SOURCE_OPTIONS =
      Map.of(
          "from",
          References.KEYS,
          "first-of",
          References.KEYS,
          "counter",
          List.of("top-rate", "cleared-at"),
          "if",
          List.of("then", "else"),
          "bits",
          List.of("names", "lowest"),
          "find",
          List.of("on", "where", "get", "pick"));
  static final List<String> KEYS =
      Stream.of(
              SOURCES, Steps.KEYS, SOURCE_OPTIONS.values().stream().flatMap(List::stream).toList())
          .flatMap(List::stream)
          .distinct()
          .toList();

  private static final List<String> GATEWAY_FACTS =
      List.of("boot-time", "up-time", "network-instance");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]*)}");

  private final Declarations declarations;
  private final References references;
  private final Conditions conditions;
  private final Steps steps;
  private final Searches searches;

  ExprCompiler(Declarations declarations) {
    this.declarations = declarations;
    this.references = new References(declarations, this);
    this.conditions = new Conditions(declarations, this);
    this.steps = new Steps(declarations, this);
    this.searches = new Searches(declarations, this);
  }

  void checkNamedValues() {
    declarations
        .values()
        .forEach((name, named) -> Mistake.attempt(() -> references.check(name, named)));
  }

  Compiled compile(YamlNode node, Scope scope) {
    if (node.isScalar()) {
      return references.compile(node, node, scope);
    }
    if (!node.isMap()) {
      throw Mistake.at(node, "expected a MIB object's name, or a map such as {from: NAME}");
    }
    node.allowing(KEYS);
    List<String> sources = SOURCES.stream().filter(node::has).toList();
    if (sources.size() != 1) {
      throw Mistake.at(node, "needs exactly one of " + String.join(", ", SOURCES));
    }
    String source = sources.get(0);
    for (String key : node.fields().keySet()) {
      boolean option = KEYS.contains(key) && !SOURCES.contains(key) && !Steps.KEYS.contains(key);
      if (option && !SOURCE_OPTIONS.getOrDefault(source, List.of()).contains(key)) {
        throw Mistake.at(node.path(key), "'" + key + "' does not go with '" + source + "'");
      }
    }
    Scope inner = Steps.changesValue(node) ? scope.inner() : scope;
    return steps.apply(source(source, node, inner), node, scope);
  }

  Expr condition(YamlNode node, Scope scope) {
    return conditions.compile(node, scope.inner());
  }

  List<Expr> each(YamlNode list, Scope scope) {
    return items(list).stream().map(item -> compile(item, scope).expr()).toList();
  }

  /** One expression from several definitions: the last for all devices, and for each profile. */
  Compiled variants(
      List<Declarations.Definition> definitions,
      Scope scope,
      BiFunction<YamlNode, Scope, Compiled> compiler) {
    Compiled standard = Compiled.untyped(ByProfile.NOTHING);
    Compiled typed = standard;
    Map<String, Expr> byProfile = new HashMap<>();
    int layer = 0;
    for (Declarations.Definition definition : definitions) {
      Compiled compiled = compiler.apply(definition.node(), scope.in(definition.file()));
      if (definition.profiles().isEmpty()) {
        standard = compiled;
        // What a user says for all devices also beats the built-in profiles.
        if (definition.file().layer() > layer) {
          byProfile.clear();
        }
      }
      layer = definition.file().layer();
      typed = compiled.type() == null ? typed : compiled;
      definition.profiles().forEach(profile -> byProfile.put(profile, compiled.expr()));
    }
    if (byProfile.isEmpty()) {
      return standard;
    }
    Expr chosen = new ByProfile(declarations.profiles(), byProfile, standard.expr());
    return new Compiled(chosen, typed.type(), typed.many(), List.of());
  }

  private Compiled source(String kind, YamlNode node, Scope scope) {
    YamlNode argument = node.path(kind);
    return switch (kind) {
      case "from" -> member(argument, node, scope);
      case "first-of" -> firstOf(argument, node, scope);
      case "counter" -> counter(node, scope);
      case "value" -> Compiled.untyped(new Constant(Literals.fitting(argument, scope.leaf())));
      case "gateway" -> gateway(argument, scope);
      case "instance-with" ->
          Compiled.of(new InstanceWith(compile(argument, scope.inner()).expr()), LeafType.Text.ANY);
      case "format" -> format(argument, scope.inner());
      case "sum" -> arithmetic(argument, scope, Combined.arithmetic(BigDecimal::add));
      case "difference" -> arithmetic(argument, scope, Combined.arithmetic(BigDecimal::subtract));
      case "product" -> arithmetic(argument, scope, Combined.arithmetic(BigDecimal::multiply));
      case "quotient" -> quotient(argument, scope);
      case "each" -> new Compiled(new Listed(each(argument, scope)), null, true, List.of());
      case "if" -> conditional(node, scope);
      case "bits" -> searches.bitNames(node, scope.inner());
      default -> searches.find(node, scope);
    };
  }

  private Compiled member(YamlNode member, YamlNode options, Scope scope) {
    if (member.isScalar()) {
      return references.compile(member, options, scope);
    }
    for (String key : References.KEYS) {
      if (options.has(key)) {
        throw Mistake.at(options.path(key), "'" + key + "' must stand beside the name it is for");
      }
    }
    return compile(member, scope);
  }

  private Compiled firstOf(YamlNode list, YamlNode options, Scope scope) {
    List<Compiled> members = items(list).stream().map(it -> member(it, options, scope)).toList();
    boolean labelled = members.stream().noneMatch(member -> member.labels().isEmpty());
    return new Compiled(
        new FirstOf(members.stream().map(Compiled::expr).toList()),
        members.get(0).type(),
        members.get(0).many(),
        labelled ? members.stream().flatMap(it -> it.labels().stream()).toList() : List.of());
  }

  private Compiled counter(YamlNode node, Scope scope) {
    YamlNode list = node.path("counter");
    List<Expr> both = each(list, scope.inner());
    if (both.size() == 2
        && both.get(0) instanceof ObjectValue wide
        && both.get(1) instanceof ObjectValue narrow) {
      Unwrapped twin =
          new Unwrapped(narrow, aside(node, "top-rate", scope), aside(node, "cleared-at", scope));
      return Compiled.of(new WidestCounter(wide, twin), LeafType.Whole.of(64, false));
    }
    throw Mistake.at(list, "'counter' is [the 64-bit column, the 32-bit column] of this row");
  }

  private @Nullable Expr aside(YamlNode node, String key, Scope scope) {
    return node.has(key) ? compile(node.path(key), scope.inner()).expr() : null;
  }

  private Compiled gateway(YamlNode fact, Scope scope) {
    String name = word(fact, GATEWAY_FACTS);
    if (name.equals("network-instance")) {
      scope.usage().perContext = true;
      return Compiled.of(new NetworkInstanceName(), LeafType.Text.ANY);
    }
    MibObject sysUpTime = declarations.standard("sysUpTime");
    boolean elapsed = name.equals("up-time");
    scope.usage().objects.add(sysUpTime);
    scope.usage().movesWithTime |= elapsed;
    return Compiled.of(new AgentClock(sysUpTime, elapsed), LeafType.Whole.of(64, false));
  }

  private Compiled format(YamlNode template, Scope scope) {
    String text = template.text();
    List<String> pieces = new ArrayList<>();
    List<Expr> parts = new ArrayList<>();
    Matcher placeholder = PLACEHOLDER.matcher(text);
    int end = 0;
    while (placeholder.find()) {
      pieces.add(text.substring(end, placeholder.start()));
      parts.add(compile(template.withText(placeholder.group(1)), scope).expr());
      end = placeholder.end();
    }
    pieces.add(text.substring(end));
    return Compiled.of(new Combined(parts, Combined.template(pieces)), LeafType.Text.ANY);
  }

  private Compiled arithmetic(YamlNode operands, Scope scope, Combined.Combiner operator) {
    return Compiled.untyped(new Combined(each(operands, scope.inner()), operator));
  }

  private Compiled quotient(YamlNode operands, Scope scope) {
    List<Expr> both = each(operands, scope.inner());
    if (both.size() != 2) {
      throw Mistake.at(operands, "'quotient' is [dividend, divisor]");
    }
    return Compiled.untyped(new Quotient(both.get(0), both.get(1)));
  }

  private Compiled conditional(YamlNode node, Scope scope) {
    Expr condition = condition(node.path("if"), scope);
    if (!node.has("then") && !node.has("else")) {
      return Compiled.of(condition, new LeafType.Bool());
    }
    Compiled then = compile(Mistake.require(node, "then"), scope);
    Expr otherwise = node.has("else") ? compile(node.path("else"), scope).expr() : null;
    return new Compiled(
        new Conditional(condition, then.expr(), otherwise), then.type(), then.many(), List.of());
  }

  static String word(YamlNode node, List<String> allowed) {
    String word = node.text();
    if (!allowed.contains(word)) {
      throw Mistake.at(
          node, "'" + word + "' is not one of " + allowed + Nearest.hint(word, allowed));
    }
    return word;
  }

  private static List<YamlNode> items(YamlNode list) {
    if (list.items().isEmpty()) {
      throw Mistake.at(list, "the list is empty");
    }
    return list.items();
  }
}
