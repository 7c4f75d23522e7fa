package io.mibridge.mapping.lang;

import io.mibridge.mapping.expr.Combined;
import io.mibridge.mapping.expr.Condition;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.Implemented;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.List;

/** Compiles a condition: a map, or a list of maps, of which every entry must hold. */
final class Conditions {
  private final Declarations declarations;
  private final ExprCompiler exprs;

  Conditions(Declarations declarations, ExprCompiler exprs) {
    this.declarations = declarations;
    this.exprs = exprs;
  }

  Expr compile(YamlNode node, Scope scope) {
    List<Expr> all = new ArrayList<>();
    for (YamlNode item : node.items()) {
      item.fields().forEach((key, argument) -> all.add(test(key, argument, scope)));
    }
    if (all.isEmpty()) {
      throw Mistake.at(node, "expected a condition such as {ifType: ethernetCsmacd}");
    }
    return all.size() == 1 ? all.get(0) : new Condition.All(all);
  }

  private Expr test(String key, YamlNode argument, Scope scope) {
    return switch (key) {
      case "not" -> new Condition.Not(compile(argument, scope));
      case "any" ->
          new Condition.Any(argument.items().stream().map(it -> compile(it, scope)).toList());
      case "has" ->
          new Condition.All(
              exprs.each(argument, scope).stream().<Expr>map(Condition.Present::new).toList());
      case "has-rows" -> hasRows(argument, scope);
      case "implements" -> implemented(argument, scope);
      case "equal" -> equal(argument, scope);
      case "test" -> new Condition.All(exprs.each(argument, scope));
      default -> {
        Compiled subject = exprs.compile(argument.withText(key), scope);
        yield new Condition.OneOf(subject.expr(), Literals.comparedWith(subject, argument));
      }
    };
  }

  private Expr hasRows(YamlNode names, Scope scope) {
    List<Expr> tables = new ArrayList<>();
    for (YamlNode name : names.items()) {
      MibObject row =
          declarations.names(scope.file()).row(name, name.text(), scope.table().entry());
      tables.add(new Condition.HasRows(declarations.table(row)));
    }
    return new Condition.Any(tables);
  }

  private Expr implemented(YamlNode list, Scope scope) {
    ObjectNames names = declarations.names(scope.file());
    return new Implemented(
        list.items().stream().map(it -> names.scalarOrRow(it, scope.table().entry())).toList());
  }

  private Expr equal(YamlNode pair, Scope scope) {
    List<Expr> sides = exprs.each(pair, scope);
    if (sides.size() != 2) {
      throw Mistake.at(pair, "'equal' is a list of two values");
    }
    Combined.Combiner same = both -> new Value.Bool(both.get(0).text().equals(both.get(1).text()));
    return new Condition.All(List.of(new Combined(sides, same)));
  }
}
