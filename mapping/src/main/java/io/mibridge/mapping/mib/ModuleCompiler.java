package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.CompiledModule.Definition;
import io.mibridge.mapping.mib.CompiledModule.IndexReference;
import io.mibridge.mapping.mib.CompiledModule.Reference;
import io.mibridge.mapping.mib.MibObject.Access;
import io.mibridge.mapping.mib.MibObject.Kind;
import io.mibridge.mapping.mib.Resolutions.Failure;
import io.mibridge.mapping.mib.parser.ParsedModule;
import io.mibridge.mapping.mib.parser.ParsedModule.Macro;
import io.mibridge.mapping.mib.parser.ParsedModule.Node;
import io.mibridge.mapping.mib.parser.ParsedModule.WrittenType;
import io.mibridge.mapping.mib.parser.Warnings;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Decides what each definition of a module is. Tables, rows and columns are told by where they lie,
 * since SEQUENCE types are so often wrong. Whatever has an OID but cannot be served stays a node.
 */
final class ModuleCompiler {
  private record Placed(Node node, Oid oid) {}

  private final ParsedModule module;
  private final SourceScope scope;
  private final Warnings warnings;
  private final Map<Oid, Node> objects = new HashMap<>();
  private final Set<Oid> parents = new HashSet<>();

  /** Each row's index, which is empty if the row cannot be served. */
  private final Map<Oid, List<IndexReference>> rows = new HashMap<>();

  private final Set<Oid> servedTables = new HashSet<>();

  ModuleCompiler(ParsedModule module, SourceScope scope, Warnings warnings) {
    this.module = module;
    this.scope = scope;
    this.warnings = warnings;
  }

  CompiledModule compile(List<Node> nodes) {
    SortedMap<String, Syntax> types = new TreeMap<>();
    for (String name : module.types().keySet()) {
      Syntax type = Types.base(name) == null ? scope.type(name) : null;
      if (type != null) {
        types.put(name, type);
      }
    }
    List<Placed> placed = place(nodes);
    placed.forEach(this::noteIfRow);
    List<Definition> definitions = placed.stream().map(this::define).toList();
    return new CompiledModule(module.name(), module.revision(), types, definitions);
  }

  private List<Placed> place(List<Node> nodes) {
    List<Placed> placed = new ArrayList<>();
    Set<String> names = new HashSet<>();
    Set<Map.Entry<String, Oid>> seen = new HashSet<>();
    int lost = 0;
    for (Node node : nodes) {
      Oid oid = scope.oid(node);
      if (oid == null) {
        lost++;
        continue;
      }
      if (!names.add(node.name())) {
        warnings.add(node.line(), node.name() + " is defined twice");
      }
      if (!seen.add(Map.entry(node.name(), oid))) {
        continue;
      }
      placed.add(new Placed(node, oid));
      if (node.macro() == Macro.OBJECT) {
        parents.add(oid.parent());
        Node other = objects.putIfAbsent(oid, node);
        if (other != null) {
          warnings.add(
              node.line(), node.name() + " is not served: it has the OID of " + other.name());
        }
      }
    }
    if (lost > 1) {
      warnings.add(
          0,
          "%d of the %d definitions of %s are left out"
              .formatted(lost, nodes.size(), module.name()));
    }
    placed.sort(Comparator.comparing(Placed::oid));
    return placed;
  }

  private void noteIfRow(Placed placed) {
    Node node = placed.node();
    Oid oid = placed.oid();
    if (!isObject(placed) || isTable(node) || rows.containsKey(oid.parent())) {
      return;
    }
    Node table = objects.get(oid.parent());
    boolean inTable = table != null && isTable(table);
    boolean hasColumns = parents.contains(oid);
    boolean plainValue =
        !hasColumns && !hasIndex(node) && node.type() != null && !scope.isStructure(node.type());
    if (inTable ? plainValue : !(hasIndex(node) && hasColumns)) {
      return;
    }
    Node indexed = table != null && !hasIndex(node) ? table : node;
    if (!hasIndex(indexed)) {
      warnings.add(node.line(), "the table of " + node.name() + " is not served: it has no INDEX");
    }
    List<IndexReference> index = scope.index(indexed);
    rows.put(oid, index);
    if (!index.isEmpty()) {
      servedTables.add(oid.parent());
    }
  }

  private Definition define(Placed placed) {
    Node node = placed.node();
    Oid oid = placed.oid();
    if (node.macro() == Macro.NOTIFICATION) {
      return structure(placed, Kind.NOTIFICATION, List.of(), null, references(node));
    }
    if (servedTables.contains(oid) && (isObject(placed) || !objects.containsKey(oid))) {
      return Definition.node(node.name(), oid, Kind.TABLE);
    }
    List<IndexReference> index = rows.get(oid);
    if (isObject(placed) && index != null && !index.isEmpty()) {
      String augments = node.index().isEmpty() ? node.augments() : null;
      Reference base = augments == null ? null : scope.reference(augments, node.line());
      return structure(placed, Kind.ROW, index, base, List.of());
    }
    Syntax syntax = isObject(placed) && index == null ? scope.syntax(node) : null;
    List<IndexReference> rowIndex = rows.get(oid.parent());
    if (syntax == null || (rowIndex != null && rowIndex.isEmpty())) {
      if (isObject(placed) && index == null && node.type() == null) {
        warnings.add(node.line(), node.name() + " is not served: it has no SYNTAX");
      }
      return Definition.node(node.name(), oid, Kind.NODE);
    }
    Node parent = objects.get(oid.parent());
    if (rowIndex == null
        && (servedTables.contains(oid.parent()) || (parent != null && isTable(parent)))) {
      warnings.add(node.line(), node.name() + " is not served: it lies in a table but in no row");
      return Definition.node(node.name(), oid, Kind.NODE);
    }
    Kind kind = rowIndex == null ? Kind.SCALAR : Kind.COLUMN;
    return new Definition(
        node.name(),
        oid,
        kind,
        access(node),
        syntax,
        defaultValue(node, syntax),
        List.of(),
        null,
        List.of());
  }

  private static Definition structure(
      Placed placed,
      Kind kind,
      List<IndexReference> index,
      @Nullable Reference augments,
      List<Reference> objects) {
    return new Definition(
        placed.node().name(),
        placed.oid(),
        kind,
        Access.NOT_ACCESSIBLE,
        null,
        null,
        index,
        augments,
        objects);
  }

  @SuppressWarnings("ReferenceEquality") // Two definitions may read the same.
  private boolean isObject(Placed placed) {
    return objects.get(placed.oid()) == placed.node();
  }

  private static boolean isTable(Node node) {
    WrittenType type = node.type();
    return type != null && type.name().equals(WrittenType.TABLE);
  }

  private static boolean hasIndex(Node node) {
    return !node.index().isEmpty() || node.augments() != null;
  }

  private List<Reference> references(Node notification) {
    List<Reference> found = new ArrayList<>();
    for (String name : notification.objects()) {
      try {
        found.add(scope.reference(name, notification.line()));
      } catch (Failure e) {
        warnings.add(
            notification.line(), notification.name() + " lacks an object: " + e.getMessage());
      }
    }
    return List.copyOf(found);
  }

  private Access access(Node node) {
    return switch (node.access().toLowerCase(Locale.ROOT).replace('_', '-')) {
      case "read-only" -> Access.READ_ONLY;
      case "read-write" -> Access.READ_WRITE;
      case "read-create" -> Access.READ_CREATE;
      case "write-only" -> Access.WRITE_ONLY;
      case "accessible-for-notify" -> Access.NOTIFY_ONLY;
      case "not-accessible", "not-implemented" -> Access.NOT_ACCESSIBLE;
      default -> {
        warnings.add(node.line(), node.name() + " has no valid access; taking it as read-only");
        yield Access.READ_ONLY;
      }
    };
  }

  private @Nullable SnmpValue defaultValue(Node node, Syntax syntax) {
    if (node.defaultValue().isEmpty()) {
      return null;
    }
    try {
      return Defaults.of(node.defaultValue(), syntax, name -> scope.oidOf(name, node.line()));
    } catch (Failure | IllegalArgumentException e) {
      warnings.add(node.line(), "the DEFVAL of " + node.name() + " is ignored: " + e.getMessage());
      return null;
    }
  }
}
