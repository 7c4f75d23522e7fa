package io.mibridge.mapping.lang;

import io.mibridge.mapping.convert.Converter;
import io.mibridge.mapping.convert.Sliced;
import io.mibridge.mapping.convert.SyntaxDecoder;
import io.mibridge.mapping.expr.Decoder;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.IndexValue;
import io.mibridge.mapping.expr.Join;
import io.mibridge.mapping.expr.ObjectValue;
import io.mibridge.mapping.expr.Table;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.value.LeafType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Compiles a name: a MIB object or a named value, in this row or joined from another table. */
final class References {
  /** The keys that say how and where a name is read. */
  static final List<String> KEYS = List.of("as", "octets", "at", "via");

  private static final int DEEPEST_CHAIN = 32;

  private record Shared(Compiled compiled, Scope.Usage usage) {}

  private final Declarations declarations;
  private final ExprCompiler exprs;
  private final Map<String, Shared> shared = new HashMap<>();
  private final Set<String> inProgress = new HashSet<>();

  References(Declarations declarations, ExprCompiler exprs) {
    this.declarations = declarations;
    this.exprs = exprs;
  }

  /** Compiles {@code name} under the {@link #KEYS} of {@code options}. */
  Compiled compile(YamlNode name, YamlNode options, Scope scope) {
    Declarations.NamedValue named = declarations.values().get(name.text());
    if (named != null) {
      if (options.has("as") || options.has("octets")) {
        throw Mistake.at(options, "'as' and 'octets' need a MIB object, not a named value");
      }
      return locate(named.row(), name, options, scope, in -> named(name, named, scope.usage()));
    }
    ObjectNames names = declarations.names(scope.file());
    MibObject object =
        names.find(name, name.text(), scope.table().entry(), declarations.values().keySet());
    if (object.syntax() == null) {
      String kind = object.kind().name().toLowerCase(Locale.ROOT);
      throw Mistake.at(name, "'" + name.text() + "' is a " + kind + " and has no value");
    }
    if (names.isSecret(object)) {
      throw Mistake.at(name, "'" + name.text() + "' holds a key or password, and is never served");
    }
    scope.usage().objects.add(object);
    MibObject row = object.row();
    boolean moved = options.has("at") || options.has("via");
    if (row == null || (!moved && position(scope.table(), object) >= 0)) {
      if (moved) {
        throw Mistake.at(name, "'" + name.text() + "' is a scalar, so it has no row to pick");
      }
      return read(object, name, options, scope.table());
    }
    return locate(row, name, options, scope, table -> read(object, name, options, table));
  }

  /** Compiles a named value even if nothing uses it, so that its mistakes show. */
  void check(String name, Declarations.NamedValue named) {
    named(named.definitions().get(0).node().withText(name), named, new Scope.Usage());
  }

  private Compiled named(YamlNode name, Declarations.NamedValue named, Scope.Usage usage) {
    Shared known = shared.get(name.text());
    if (known == null) {
      if (inProgress.size() == DEEPEST_CHAIN) {
        throw Mistake.at(name, "more than " + DEEPEST_CHAIN + " named values rest on one another");
      }
      if (!inProgress.add(name.text())) {
        throw Mistake.at(name, "'" + name.text() + "' is defined by itself");
      }
      try {
        Scope scope =
            new Scope(
                declarations.table(named.row()),
                named.definitions().get(0).file(),
                new Scope.Usage(),
                null);
        known =
            new Shared(exprs.variants(named.definitions(), scope, exprs::compile), scope.usage());
        shared.put(name.text(), known);
      } finally {
        inProgress.remove(name.text());
      }
    }
    usage.addAll(known.usage());
    return known.compiled();
  }

  private Compiled locate(
      MibObject row,
      YamlNode name,
      YamlNode options,
      Scope scope,
      Function<Table, Compiled> value) {
    Table other = declarations.table(row);
    boolean moved = options.has("at") || options.has("via");
    if (!moved && other.index().equals(scope.table().index())) {
      return value.apply(other);
    }
    Compiled inner = value.apply(other);
    return inner.as(new Join(other, locator(other, name, options, scope), inner.expr()));
  }

  private Join.Locator locator(Table other, YamlNode name, YamlNode options, Scope scope) {
    List<MibObject> index = other.index().stream().map(MibObject.IndexPart::object).toList();
    List<String> indexNames = index.stream().map(MibObject::name).toList();
    if (options.has("via")) {
      return new Join.ByPointer(exprs.compile(options.path("via"), scope.inner()).expr());
    }
    if (options.path("at").isScalar() && options.path("at").text().equals("this-index")) {
      return new Join.BySharedIndex(
          IntStream.range(0, scope.table().index().size()).boxed().toList());
    }
    if (options.has("at")) {
      List<Expr> parts = exprs.each(options.path("at"), scope.inner());
      if (parts.size() != index.size()) {
        throw Mistake.at(options.path("at"), "'at' needs one value for each of " + indexNames);
      }
      return new Join.ByValues(
          parts, index.stream().<Decoder>map(it -> SyntaxDecoder.of(it.requireSyntax())).toList());
    }
    List<Integer> positions = index.stream().map(part -> position(scope.table(), part)).toList();
    if (positions.contains(-1)) {
      throw Mistake.at(
          name,
          "'"
              + name.text()
              + "' is indexed by "
              + indexNames
              + "; pick its row with 'at' or 'via'");
    }
    return new Join.BySharedIndex(positions);
  }

  private Compiled read(MibObject object, YamlNode name, YamlNode options, Table table) {
    Decoder decoder = decoder(object.requireSyntax(), options);
    // Under 'at', reading the column shows that the row exists; our own index needs no reading.
    boolean moved = options.has("at") || options.has("via");
    int position = moved && object.access().isReadable() ? -1 : position(table, object);
    if (position < 0 && !object.access().isReadable()) {
      throw Mistake.at(name, "'" + name.text() + "' is not readable");
    }
    Expr expr =
        position >= 0
            ? new IndexValue(object, position, decoder)
            : new ObjectValue(object, decoder, declarations.isSlow(object));
    if (decoder instanceof SyntaxDecoder plain) {
      Syntax syntax = plain.syntax();
      return new Compiled(
          expr, plain.leafType(), syntax.bits(), List.copyOf(syntax.labels().values()));
    }
    return switch (options.path("as").text()) {
      case "number", "as-number", "prefix-length" -> Compiled.untyped(expr);
      case "bytes" -> Compiled.of(expr, new LeafType.Binary());
      default -> Compiled.of(expr, LeafType.Text.ANY);
    };
  }

  private static Decoder decoder(Syntax syntax, YamlNode options) {
    if (!options.has("as") && !options.has("octets")) {
      return SyntaxDecoder.of(syntax);
    }
    YamlNode as = Mistake.require(options, "as");
    Converter converter = Converter.named(as.text());
    if (converter == null) {
      throw Mistake.at(
          as, "no converter '" + as.text() + "'" + Nearest.hint(as.text(), Converter.names()));
    }
    if (!options.has("octets")) {
      return converter.decoder(syntax);
    }
    List<YamlNode> span = options.path("octets").items();
    if (span.size() != 2) {
      throw Mistake.at(options.path("octets"), "'octets' is [first, count], counted from 0");
    }
    return new Sliced(
        (int) span.get(0).integer(0, 65535),
        (int) span.get(1).integer(1, 65535),
        converter.decoder(syntax));
  }

  private static int position(Table table, MibObject object) {
    return table.index().stream().map(MibObject.IndexPart::object).toList().indexOf(object);
  }
}
