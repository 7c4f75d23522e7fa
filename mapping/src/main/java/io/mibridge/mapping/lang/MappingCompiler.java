package io.mibridge.mapping.lang;

import io.mibridge.mapping.expr.Answers;
import io.mibridge.mapping.expr.Constant;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.Table;
import io.mibridge.mapping.read.MappedLeaf;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.value.LeafType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compiles one mapping into sources: one for its path, and one for each list entry below it. */
final class MappingCompiler {
  static final List<String> KEYS =
      List.of(
          "list",
          "container",
          "rows",
          "keys",
          "where",
          "when",
          "leaves",
          "model",
          "priority",
          "merge-rows",
          "trailing-arcs",
          "complete",
          "create",
          "delete",
          "profile",
          "enabled",
          "extends");

  private final Mapping mapping;
  private final Declarations declarations;
  private final ServedSchema schema;
  private final ExprCompiler exprs;
  private final WriteCompiler writes;
  private final LeafCompiler leafCompiler;
  private final Scope.Usage usage = new Scope.Usage();
  private final Map<List<DataPath.Element>, Group> groups = new LinkedHashMap<>();
  private final Map<SchemaNode, MappedLeaf> ownKeys = new HashMap<>();
  private final Table table;
  private final YamlNode pathNode;
  private final DataPath path;
  private final @Nullable String ownModel;

  /** The leaves that share an entry. */
  private record Group(
      SchemaNode entry, List<MappedLeaf> keys, Map<SchemaNode, MappedLeaf> leaves) {}

  MappingCompiler(
      Mapping mapping,
      Declarations declarations,
      ServedSchema schema,
      ExprCompiler exprs,
      WriteCompiler writes) {
    this.writes = writes;
    this.mapping = mapping;
    this.declarations = declarations;
    this.schema = schema;
    this.exprs = exprs;
    this.leafCompiler = new LeafCompiler(schema, exprs);
    YamlNode node = mapping.node();
    if (node.has("list") == node.has("container")) {
      throw Mistake.at(node, "a mapping needs either 'list' or 'container'");
    }
    pathNode = node.path(node.has("list") ? "list" : "container");
    path = parse(pathNode, pathNode.text());
    YamlNode rows = node.get("rows");
    Table declared =
        rows == null
            ? Table.SCALARS
            : declarations.table(
                declarations.names(mapping.own().file()).row(rows, rows.text(), null));
    table =
        mapping.is("trailing-arcs")
            ? new Table(declared.entry(), declared.exists(), declared.slow(), true)
            : declared;
    ownModel =
        mapping.definitionsOf("model").stream()
            .map(it -> it.node().text())
            .findFirst()
            .orElse(null);
  }

  List<Source> compile() {
    SchemaNode anchor = schema.branch(path.elements(), ownModel, pathNode);
    if (mapping.node().has("list") && !anchor.isList()) {
      throw Mistake.at(pathNode, anchor + " is not a list; use 'container'");
    }
    boolean keysCompiled = compileKeys(anchor);
    Group main = keysCompiled ? group(path, pathNode) : null;
    mapping
        .entriesOf("leaves")
        .forEach((name, parts) -> Mistake.attempt(() -> compileLeaf(name, parts, keysCompiled)));
    Guards guards = new Guards(mapping, declarations.profiles(), exprs, usage);
    Expr guard = guards.device();
    Expr where = guards.row(table);
    List<Source> sources = new ArrayList<>();
    for (Group group : groups.values()) {
      mirrorConfig(group);
      boolean standsAlone = group.equals(main) && table.entry() != null && anchor.isList();
      // A mapping of only nested entries says nothing of its own; they imply it.
      if (standsAlone || !group.leaves().isEmpty() || groups.size() == 1) {
        Source source = source(group, guard, where, standsAlone);
        sources.add(source);
        if (group.equals(main)) {
          Mistake.attempt(() -> writes.entry(source, mapping.own()));
        }
      }
    }
    return sources;
  }

  /** Whether this mapping gives every entry of its list, so that no other implies any. */
  boolean isComplete() {
    return mapping.is("complete");
  }

  private boolean compileKeys(SchemaNode anchor) {
    Map<String, List<Declarations.Definition>> given = mapping.entriesOf("keys");
    Set<String> valid = new HashSet<>();
    boolean compiled = true;
    for (SchemaNode list : anchor.lineage()) {
      for (String key : list.keys()) {
        if (DataPath.ANY.equals(path.elements().get(list.depth() - 1).keys().get(key))) {
          String qualified = list.name() + "/" + key;
          valid.addAll(List.of(key, qualified));
          List<Declarations.Definition> parts = given.getOrDefault(qualified, given.get(key));
          compiled &= Mistake.attempt(() -> compileKey(list, key, parts));
        }
      }
    }
    given.forEach(
        (name, parts) -> {
          if (!valid.contains(name)) {
            parts
                .get(0)
                .node()
                .problem("the path has no open key '" + name + "'" + Nearest.hint(name, valid));
          }
        });
    return compiled;
  }

  private void compileKey(
      SchemaNode list, String key, @Nullable List<Declarations.Definition> parts) {
    if (parts == null) {
      throw Mistake.at(
          pathNode, "'keys' does not say where '" + key + "' of " + list.name() + " comes from");
    }
    MappedLeaf leaf = leafCompiler.compile(list, key, ownModel, parts, table, usage);
    ownKeys.put(leaf.node(), leaf);
  }

  private void compileLeaf(String name, List<Declarations.Definition> parts, boolean keysCompiled) {
    Declarations.Definition last = parts.get(parts.size() - 1);
    if (last.profiles().isEmpty() && LeafCompiler.isOmitted(last.node())) {
      return;
    }
    List<DataPath.Element> full = path.append(parse(last.node(), name)).elements();
    DataPath above = new DataPath(full.subList(0, full.size() - 1));
    SchemaNode parent = schema.branch(above.elements(), ownModel, last.node());
    MappedLeaf leaf =
        leafCompiler.compile(
            parent, full.get(full.size() - 1).name(), ownModel, parts, table, usage);
    if (leaf.node().isKey()) {
      throw Mistake.at(last.node(), leaf.node() + " is a key; it belongs under 'keys'");
    }
    parts.forEach(part -> writes.leaf(leaf, part, table));
    if (keysCompiled) {
      group(above, last.node()).leaves().put(leaf.node(), leaf);
    }
  }

  /** The group of the deepest list entry in a path. */
  private Group group(DataPath branch, YamlNode at) {
    SchemaNode entry = schema.branch(branch.elements(), ownModel, at).entry();
    List<DataPath.Element> elements = branch.elements().subList(0, entry.depth());
    Group known = groups.get(elements);
    if (known != null) {
      return known;
    }
    List<MappedLeaf> keys = new ArrayList<>();
    for (SchemaNode list : entry.lineage()) {
      for (String key : list.keys()) {
        keys.add(key(list, key, elements.get(list.depth() - 1).keys().getOrDefault(key, ""), at));
      }
    }
    Group group = new Group(entry, keys, new LinkedHashMap<>());
    groups.put(elements, group);
    return group;
  }

  private MappedLeaf key(SchemaNode list, String key, String written, YamlNode at) {
    if (written.equals(DataPath.ANY)) {
      MappedLeaf own = ownKeys.get(list.child(key));
      if (own == null) {
        throw Mistake.at(
            at, "give '" + key + "' a value here, or map " + list.name() + " as its own list");
      }
      return own;
    }
    SchemaNode leaf =
        schema.child(
            list,
            key,
            ownModel,
            at,
            model -> SchemaNode.Shape.leaf(key, model, true, LeafType.Text.ANY));
    return MappedLeaf.readOnly(
        leaf, new Constant(Literals.fitting(at.withText(written), leaf)), List.of());
  }

  /** OpenConfig shows applied configuration again under {@code state}. */
  private void mirrorConfig(Group group) {
    for (MappedLeaf leaf : List.copyOf(group.leaves().values())) {
      SchemaNode config = Objects.requireNonNull(leaf.node().parent());
      SchemaNode holder = config.parent();
      SchemaNode state =
          holder != null && config.name().equals("config")
              ? schema.standard(holder, pathNode, "state", leaf.node().name())
              : null;
      if (state != null) {
        group.leaves().putIfAbsent(state, MappedLeaf.readOnly(state, leaf.expr(), leaf.objects()));
      }
    }
  }

  private Source source(Group group, Expr guard, Expr where, boolean standsAlone) {
    Set<Source.Trait> traits = EnumSet.noneOf(Source.Trait.class);
    if (mapping.is("merge-rows")) {
      traits.add(Source.Trait.MERGES_ROWS);
    }
    if (usage.perContext) {
      traits.add(Source.Trait.PER_CONTEXT);
    }
    List<Expr> evidence = new ArrayList<>();
    if (!standsAlone) {
      group.leaves().values().stream()
          .filter(leaf -> !leaf.objects().isEmpty())
          .forEach(leaf -> evidence.add(leaf.expr()));
    }
    if (evidence.isEmpty() && table.entry() == null) {
      evidence.add(new Answers(declarations.standard("sysUpTime")));
    }
    boolean configurable = group.leaves().keySet().stream().anyMatch(SchemaNode::isConfig);
    return new Source(
        mapping.name(),
        group.entry(),
        table,
        guard,
        where,
        group.keys(),
        KeyCopies.of(group.entry(), configurable, schema, pathNode),
        group.leaves(),
        evidence,
        traits);
  }

  private static DataPath parse(YamlNode at, String text) {
    try {
      DataPath parsed = DataPath.parse(text);
      if (parsed.elements().isEmpty()) {
        throw Mistake.at(at, "the path is empty");
      }
      return parsed;
    } catch (IllegalArgumentException e) {
      throw Mistake.at(at, String.valueOf(e.getMessage()));
    }
  }
}
