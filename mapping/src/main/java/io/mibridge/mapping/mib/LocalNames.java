package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.parser.ParsedModule;
import io.mibridge.mapping.mib.parser.ParsedModule.Arc;
import io.mibridge.mapping.mib.parser.ParsedModule.Macro;
import io.mibridge.mapping.mib.parser.ParsedModule.Node;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a parsed module defines, by name. */
final class LocalNames {
  /** The names that every module knows. */
  static final Map<String, Oid> ROOTS =
      Map.of(
          "ccitt", Oid.of(0), "itu-t", Oid.of(0), "iso", Oid.of(1), "joint-iso-ccitt", Oid.of(2));

  private final List<Node> nodes;
  private final Map<String, Node> first = new HashMap<>();
  private final Map<String, Node> firstObject = new HashMap<>();
  private final Map<String, NavigableMap<Integer, Node>> repeatsByLine = new HashMap<>();
  private final Map<String, String> foldedObjects = new HashMap<>();
  private final Map<String, String> foldedTypes = new HashMap<>();

  LocalNames(ParsedModule module) {
    nodes = new ArrayList<>(module.nodes());
    nodes.forEach(this::add);
    module.nodes().forEach(this::addNamedArcs);
    module.types().keySet().forEach(name -> foldedTypes.putIfAbsent(fold(name), name));
  }

  /** With the nodes that OID values name in passing, as {@code org(3)} does. */
  List<Node> nodes() {
    return nodes;
  }

  /** Of several definitions with one name, the last before a line; failing that, the first. */
  @Nullable Node node(String name, int line) {
    NavigableMap<Integer, Node> repeats = repeatsByLine.get(name);
    Map.Entry<Integer, Node> before = repeats == null ? null : repeats.lowerEntry(line);
    return before == null ? first.get(name) : before.getValue();
  }

  /** The first OBJECT-TYPE of a name, which a notification or a node may share. */
  @Nullable Node object(String name) {
    return firstObject.get(name);
  }

  @Nullable String objectIgnoringCase(String name) {
    return foldedObjects.get(fold(name));
  }

  @Nullable String typeIgnoringCase(String name) {
    return foldedTypes.get(fold(name));
  }

  private void add(Node node) {
    if (first.putIfAbsent(node.name(), node) != null) {
      repeatsByLine.computeIfAbsent(node.name(), name -> new TreeMap<>()).put(node.line(), node);
    }
    if (node.macro() == Macro.OBJECT) {
      firstObject.putIfAbsent(node.name(), node);
    }
    foldedObjects.putIfAbsent(fold(node.name()), node.name());
  }

  private void addNamedArcs(Node owner) {
    for (int i = 0; i < owner.oid().size(); i++) {
      Arc arc = owner.oid().get(i);
      String name = arc.name();
      if (name != null
          && arc.number() != null
          && !first.containsKey(name)
          && (i > 0 || ROOTS.containsKey(name))) {
        List<Arc> oid = owner.oid().subList(0, i + 1);
        Node node =
            new Node(
                name,
                owner.line(),
                Macro.OTHER,
                oid,
                null,
                "",
                List.of(),
                null,
                List.of(),
                List.of());
        nodes.add(node);
        add(node);
      }
    }
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
