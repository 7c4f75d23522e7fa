package io.mibridge.mapping.lang;

import io.mibridge.mapping.expr.ByProfile;
import io.mibridge.mapping.expr.Constant;
import io.mibridge.mapping.expr.Converted;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.Relabel;
import io.mibridge.mapping.expr.Table;
import io.mibridge.mapping.read.MappedLeaf;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.schema.TypeSpelling;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.value.LeafType;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles one leaf or key from its definitions, and adds it to the served tree. */
final class LeafCompiler {
  /** What a leaf may say besides its expression. */
  static final List<String> KEYS =
      List.of("type", "mode", "writable", "default", "unset", "omitted", "refers");

  /** The word that takes a leaf out of a mapping that is extended. */
  static final String OMIT = "omit";

  private static final List<String> ALL_KEYS =
      Stream.concat(ExprCompiler.KEYS.stream(), KEYS.stream()).toList();

  private final ServedSchema schema;
  private final ExprCompiler exprs;

  LeafCompiler(ServedSchema schema, ExprCompiler exprs) {
    this.schema = schema;
    this.exprs = exprs;
  }

  /**
   * Compiles a leaf.
   *
   * @param definitions the mapping's own, then those that override it
   * @param usage gains what the leaf uses
   */
  MappedLeaf compile(
      SchemaNode parent,
      String name,
      @Nullable String ownModel,
      List<Declarations.Definition> definitions,
      Table table,
      Scope.Usage usage) {
    Declarations.Definition last = definitions.get(definitions.size() - 1);
    YamlNode options = options(definitions);
    SchemaNode known = schema.known(parent, name);
    if (known == null) {
      schema.require(ownModel, parent, name, last.node());
    } else if (!known.isLeaf()) {
      throw Mistake.at(last.node(), known + " is not a leaf");
    }
    Scope scope = new Scope(table, last.file(), new Scope.Usage(), known);
    Compiled value = exprs.variants(definitions, scope, this::expression);
    usage.addAll(scope.usage());
    boolean writable = options.has("writable") && options.path("writable").bool();
    if (writable && known != null && !known.isConfig()) {
      throw Mistake.at(options, known + " is state, so it cannot be writable");
    }
    if (writable && scope.usage().objects.stream().noneMatch(it -> it.access().isWritable())) {
      throw Mistake.at(options, "the MIB makes none of this leaf's objects writable");
    }
    if (value.many() && known != null && !known.isLeafList()) {
      throw Mistake.at(options, known + " holds one value, and this gives several");
    }
    SchemaNode.Kind kind = value.many() ? SchemaNode.Kind.LEAF_LIST : SchemaNode.Kind.LEAF;
    SchemaNode leaf =
        schema.child(
            parent,
            name,
            ownModel,
            last.node(),
            model ->
                new SchemaNode.Shape(name, model, kind, writable, List.of(), type(options, value)));
    return new MappedLeaf(
        leaf,
        relabelled(value.expr(), leaf),
        List.copyOf(scope.usage().objects),
        isSampled(options, scope.usage()),
        writable,
        options.has("default") ? Literals.fitting(options.path("default"), leaf) : null);
  }

  static boolean isOmitted(YamlNode node) {
    return node.isScalar() && node.text().equals(OMIT);
  }

  /** Those of the last definition for all devices, or else of the last for a profile. */
  private static YamlNode options(List<Declarations.Definition> definitions) {
    List<Declarations.Definition> given =
        definitions.stream().filter(it -> !isOmitted(it.node())).toList();
    return given.stream()
        .reduce((a, b) -> a.profiles().isEmpty() && !b.profiles().isEmpty() ? a : b)
        .orElse(definitions.get(0))
        .node();
  }

  private Compiled expression(YamlNode node, Scope scope) {
    if (isOmitted(node)) {
      return Compiled.untyped(ByProfile.NOTHING);
    }
    if (!node.isMap()) {
      return exprs.compile(node, scope);
    }
    node.allowing(ALL_KEYS);
    List<String> others =
        node.fields().keySet().stream().filter(key -> !ExprCompiler.KEYS.contains(key)).toList();
    return exprs.compile(node.without(others), scope);
  }

  private static Expr relabelled(Expr expr, SchemaNode leaf) {
    List<String> labels = leaf.type().labels();
    return labels.isEmpty() || expr instanceof Constant
        ? expr
        : new Converted(expr, Relabel.to(labels));
  }

  private static boolean isSampled(YamlNode options, Scope.Usage usage) {
    return options.has("mode")
        ? ExprCompiler.word(options.path("mode"), List.of("sample", "on-change")).equals("sample")
        : usage.movesWithTime || usage.objects.stream().anyMatch(MappedLeaf::counts);
  }

  private static LeafType type(YamlNode options, Compiled value) {
    if (options.has("type")) {
      try {
        return TypeSpelling.parse(options.path("type").text(), Map.of());
      } catch (IllegalArgumentException e) {
        throw Mistake.at(options.path("type"), String.valueOf(e.getMessage()));
      }
    }
    LeafType inferred = value.type();
    if (inferred == null) {
      throw Mistake.at(
          options, "the MIB does not tell this leaf's type; add one, as in 'type: uint32'");
    }
    return inferred;
  }
}
