package io.mibridge.mapping.generic;

import io.mibridge.mapping.convert.SyntaxDecoder;
import io.mibridge.mapping.expr.Constant;
import io.mibridge.mapping.expr.Decoder;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.IndexValue;
import io.mibridge.mapping.expr.ObjectValue;
import io.mibridge.mapping.expr.Switch;
import io.mibridge.mapping.expr.Table;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibModule;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.mib.ValueText;
import io.mibridge.mapping.read.MappedLeaf;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.schema.SchemaNode.Shape;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.mapping.value.LeafType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The tree of one module: {@code /MODULE/group/scalar} and {@code /MODULE/table/row[index]}. */
final class ModuleTree {
  private final MibModule module;
  private final MibCatalog catalog;
  private final SchemaNode top;
  private final List<Source> sources = new ArrayList<>();

  ModuleTree(MibModule module, MibCatalog catalog, Map<Oid, List<MibObject>> augmentations) {
    this.module = module;
    this.catalog = catalog;
    this.top = SchemaNode.top(Shape.container(module.name(), module.name()));
    Map<Oid, String> names = new HashMap<>();
    module.objects().forEach(object -> names.putIfAbsent(object.oid(), object.name()));
    Map<MibObject, Set<MibObject>> tables = new LinkedHashMap<>();
    Map<SchemaNode, MappedLeaf> scalars = new LinkedHashMap<>();
    for (MibObject object : module.objects()) {
      if (object.kind() == MibObject.Kind.SCALAR && isServed(object)) {
        SchemaNode group = top.add(Shape.container(parentName(object, names), module.name()));
        addLeaf(group, object, List.of(), scalars);
      } else if (object.kind() == MibObject.Kind.ROW) {
        // A row that augments another module's also stands alone here, so it can always be reached.
        MibObject base = baseOf(object).module().equals(module.name()) ? baseOf(object) : object;
        Set<MibObject> rows = tables.computeIfAbsent(base, row -> new LinkedHashSet<>(Set.of(row)));
        rows.add(object);
        rows.addAll(augmentations.getOrDefault(base.oid(), List.of()));
      }
    }
    sources.add(source(top, Table.SCALARS, List.of(), Map.of(), scalars));
    tables.forEach((base, rows) -> addTable(base, rows, parentName(base, names)));
  }

  SchemaNode top() {
    return top;
  }

  List<Source> sources() {
    return sources;
  }

  /** The row that a row augments, through any number of steps; else the object itself. */
  static MibObject baseOf(MibObject row) {
    Set<MibObject> seen = new LinkedHashSet<>();
    MibObject base = row;
    for (MibObject next = row; next != null && seen.add(next); next = next.augments()) {
      base = next;
    }
    return base;
  }

  /**
   * The names of a row's keys. An object that the INDEX repeats is numbered from its second use.
   */
  static List<String> keyNames(MibObject row) {
    Map<String, Integer> uses = new HashMap<>();
    List<String> names = new ArrayList<>();
    for (MibObject.IndexPart part : row.index()) {
      int use = uses.merge(part.object().name(), 1, Integer::sum);
      names.add(part.object().name() + (use == 1 ? "" : "_" + use));
    }
    return names;
  }

  private void addTable(MibObject base, Set<MibObject> rows, String tableName) {
    List<MibObject> index = base.index().stream().map(MibObject.IndexPart::object).toList();
    List<MibObject> columns =
        rows.stream().flatMap(row -> row.columns().stream()).filter(this::isServed).toList();
    if (index.isEmpty()
        || columns.isEmpty()
        || index.stream().anyMatch(part -> catalog.isSecret(part.oid()))) {
      return;
    }
    List<String> keyNames = keyNames(base);
    SchemaNode list =
        top.add(Shape.container(tableName, module.name()))
            .add(Shape.list(base.name(), module.name(), keyNames));
    List<MappedLeaf> keys = new ArrayList<>();
    Map<SchemaNode, Integer> keyCopies = new HashMap<>();
    boolean config = columns.stream().anyMatch(column -> column.access().isWritable());
    for (int position = 0; position < index.size(); position++) {
      MibObject part = index.get(position);
      int at = position;
      SchemaNode key = list.add(Shape.leaf(keyNames.get(at), module.name(), config, typeOf(part)));
      Expr expr =
          read(
              part,
              index,
              decoder -> new IndexValue(part, at, ExactKey.of(part.requireSyntax(), decoder)));
      keys.add(MappedLeaf.readOnly(key, expr, List.of(part)));
      keyCopies.put(key, at);
    }
    Map<SchemaNode, MappedLeaf> leaves = new LinkedHashMap<>();
    for (MibObject column : columns) {
      if (list.child(column.name()) == null) {
        addLeaf(list, column, index, leaves);
      }
    }
    sources.add(source(list, Table.of(base), keys, keyCopies, leaves));
  }

  private Source source(
      SchemaNode entry,
      Table table,
      List<MappedLeaf> keys,
      Map<SchemaNode, Integer> keyCopies,
      Map<SchemaNode, MappedLeaf> leaves) {
    Set<Source.Trait> traits = entry.isList() ? Set.of(Source.Trait.STREAMS) : Set.of();
    Expr always = Constant.TRUE;
    return new Source(
        module.name(), entry, table, always, always, keys, keyCopies, leaves, List.of(), traits);
  }

  private void addLeaf(
      SchemaNode parent, MibObject object, List<MibObject> index, Map<SchemaNode, MappedLeaf> to) {
    Syntax syntax = object.requireSyntax();
    boolean writable = object.access().isWritable();
    SchemaNode.Kind kind = syntax.bits() ? SchemaNode.Kind.LEAF_LIST : SchemaNode.Kind.LEAF;
    SchemaNode leaf =
        parent.add(
            new Shape(object.name(), object.module(), kind, writable, List.of(), typeOf(object)));
    Expr expr = read(object, index, decoder -> new ObjectValue(object, decoder, false));
    boolean clock = syntax.type() == WireType.TIME_TICKS && !syntax.is("TimeStamp") && !writable;
    boolean sampled = clock || MappedLeaf.counts(object);
    to.put(leaf, new MappedLeaf(leaf, expr, List.of(object), sampled, writable, null));
  }

  /** Reads by syntax; an address, by the object that says what kind it is. */
  private Expr read(MibObject object, List<MibObject> index, Function<Decoder, Expr> source) {
    Syntax syntax = object.requireSyntax();
    if (syntax.is("RowPointer")) {
      return source.apply(new RowPointerDecoder(catalog));
    }
    Expr plain = source.apply(SyntaxDecoder.of(syntax));
    MibObject kind = ValueText.addressTypeOf(object);
    if (kind == null
        || (!index.contains(kind) && (plain instanceof IndexValue || !isServed(kind)))) {
      return plain;
    }
    Decoder labels = SyntaxDecoder.of(kind.requireSyntax());
    Expr selector =
        index.contains(kind)
            ? new IndexValue(kind, index.indexOf(kind), labels)
            : new ObjectValue(kind, labels, false);
    Map<String, Expr> cases = new HashMap<>();
    for (String label : kind.requireSyntax().labels().values()) {
      cases.put(label, source.apply(SyntaxDecoder.of(syntax, label)));
    }
    return new Switch(selector, cases, plain);
  }

  private static LeafType typeOf(MibObject object) {
    return SyntaxDecoder.of(object.requireSyntax()).leafType();
  }

  private boolean isServed(MibObject object) {
    return (object.access().isReadable() || object.access().isWritable())
        && !catalog.isSecret(object.oid());
  }

  private String parentName(MibObject object, Map<Oid, String> names) {
    Oid parent = object.oid().parent();
    String own = names.get(parent);
    if (own != null) {
      return own;
    }
    MibObject above = catalog.nearest(parent);
    return above == null ? module.name() : above.name();
  }
}
