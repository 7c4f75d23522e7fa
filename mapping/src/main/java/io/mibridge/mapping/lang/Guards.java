package io.mibridge.mapping.lang;

import io.mibridge.mapping.expr.ByProfile;
import io.mibridge.mapping.expr.Condition;
import io.mibridge.mapping.expr.Constant;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.Profiles;
import io.mibridge.mapping.expr.Table;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Compiles the tests of which devices get a mapping, and which of their rows. */
final class Guards {
  private final Mapping mapping;
  private final Profiles profiles;
  private final ExprCompiler exprs;
  private final Scope.Usage usage;

  Guards(Mapping mapping, Profiles profiles, ExprCompiler exprs, Scope.Usage usage) {
    this.mapping = mapping;
    this.profiles = profiles;
    this.exprs = exprs;
    this.usage = usage;
  }

  /** The mapping's profiles, then {@code enabled}, then the file's {@code when} and its own. */
  Expr device() {
    List<Expr> all = new ArrayList<>();
    if (!mapping.own().profiles().isEmpty()) {
      Map<String, Expr> only = new HashMap<>();
      mapping.own().profiles().forEach(profile -> only.put(profile, Constant.TRUE));
      all.add(new ByProfile(profiles, only, ByProfile.NOTHING));
    }
    all.add(
        overridable(
            "enabled", Table.SCALARS, (node, scope) -> new Constant(new Value.Bool(node.bool()))));
    MappingFile file = mapping.own().file();
    YamlNode shared = file.when();
    if (shared != null) {
      all.add(exprs.condition(shared, new Scope(Table.SCALARS, file, usage, null)));
    }
    all.add(condition("when", Table.SCALARS));
    return new Condition.All(all);
  }

  Expr row(Table table) {
    return condition("where", table);
  }

  private Expr condition(String key, Table on) {
    return overridable(key, on, exprs::condition);
  }

  /** A test that holds unless the mapping or an extension says otherwise. */
  private Expr overridable(String key, Table on, BiFunction<YamlNode, Scope, Expr> compiler) {
    List<Declarations.Definition> parts = new ArrayList<>(mapping.definitionsOf(key));
    parts.add(0, new Declarations.Definition(mapping.node(), mapping.own().file(), List.of()));
    return exprs
        .variants(
            parts,
            new Scope(on, mapping.own().file(), usage, null),
            (node, scope) ->
                Compiled.untyped(
                    node.equals(mapping.node()) ? Constant.TRUE : compiler.apply(node, scope)))
        .expr();
  }
}
