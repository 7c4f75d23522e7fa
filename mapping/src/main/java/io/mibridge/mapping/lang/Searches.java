package io.mibridge.mapping.lang;

import io.mibridge.mapping.expr.BitNames;
import io.mibridge.mapping.expr.Constant;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.Find;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.value.LeafType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Compiles the sources that take values from several rows of another table. */
final class Searches {
  private static final List<String> PICKS = List.of("first", "last", "only", "all", "count", "sum");

  private final Declarations declarations;
  private final ExprCompiler exprs;

  Searches(Declarations declarations, ExprCompiler exprs) {
    this.declarations = declarations;
    this.exprs = exprs;
  }

  Compiled bitNames(YamlNode node, Scope scope) {
    YamlNode names = Mistake.require(node, "names");
    MibObject row = declarations.names(scope.file()).find(names, scope.table().entry()).row();
    if (row == null || row.index().size() != 1) {
      throw Mistake.at(names, "'names' is a column of a table that has one row for each bit");
    }
    Scope there = scope.on(declarations.table(row));
    Compiled name = exprs.compile(names, there);
    int lowest = node.has("lowest") ? (int) node.path("lowest").integer(0, 65535) : 0;
    Expr mask = exprs.compile(node.path("bits"), scope).expr();
    return new Compiled(
        new BitNames(mask, there.table(), name.expr(), lowest), name.type(), true, List.of());
  }

  Compiled find(YamlNode node, Scope scope) {
    YamlNode name = node.path("find");
    MibObject row = declarations.names(scope.file()).row(name, name.text(), scope.table().entry());
    Scope there = scope.inner().on(declarations.table(row));
    List<Expr> theirs = new ArrayList<>();
    List<Expr> ours = new ArrayList<>();
    node.path("on")
        .fields()
        .forEach(
            (column, value) -> {
              theirs.add(exprs.compile(value.withText(column), there).expr());
              ours.add(exprs.compile(value, scope.inner()).expr());
            });
    Expr where = node.has("where") ? exprs.condition(node.path("where"), there) : Constant.TRUE;
    Compiled value = exprs.compile(Mistake.require(node, "get"), there);
    String pickName = node.has("pick") ? ExprCompiler.word(node.path("pick"), PICKS) : "first";
    Find.Pick pick = Find.Pick.valueOf(pickName.toUpperCase(Locale.ROOT));
    Find find = new Find(there.table(), theirs, ours, where, value.expr(), pick);
    return pick == Find.Pick.COUNT
        ? Compiled.of(find, LeafType.Whole.of(32, false))
        : new Compiled(find, value.type(), pick == Find.Pick.ALL, value.labels());
  }
}
