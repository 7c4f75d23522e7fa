package io.mibridge.mapping.read;

import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the leaves of a tree that a path selects, through {@code *} and {@code ...}. */
public final class PathMatcher {
  private final Tree tree;
  private final DataPath path;
  private final int limit;
  private final List<Match> matches = new ArrayList<>();
  private final Set<Visit> visited = new HashSet<>();
  private @Nullable PathException failure;
  private int failureDepth = -1;

  private record Visit(@Nullable SchemaNode node, int position, KeyFilter keys) {}

  private PathMatcher(Tree tree, DataPath path, int limit) {
    this.tree = tree;
    this.path = path;
    this.limit = limit;
  }

  /**
   * The selected leaves, of which there is at least one.
   *
   * @throws PathException if there are none, or more than {@code limit}
   */
  public static List<Match> match(Tree tree, DataPath path, int limit) {
    PathMatcher matcher = new PathMatcher(tree, path, limit);
    matcher.visit(null, 0, KeyFilter.ANY);
    if (matcher.matches.isEmpty()) {
      throw Objects.requireNonNullElseGet(matcher.failure, () -> matcher.unknown(""));
    }
    return matcher.matches;
  }

  private void visit(@Nullable SchemaNode node, int position, KeyFilter keys) {
    // Without this, a path of many "..." would take exponential time.
    if (!visited.add(new Visit(node, position, keys))) {
      return;
    }
    if (visited.size() > limit * 16L) {
      throw tooWide();
    }
    if (position == path.elements().size()) {
      collect(node, node, keys);
      return;
    }
    DataPath.Element element = path.elements().get(position);
    if (element.name().equals(DataPath.ANY_DEPTH)) {
      visit(node, position + 1, keys);
      if (position + 1 < path.elements().size()) {
        children(node).forEach(child -> visit(child, position, keys));
      }
      return;
    }
    for (SchemaNode child : named(node, element.name(), position)) {
      KeyFilter narrowed = narrow(keys, child, element, position);
      if (narrowed != null) {
        visit(child, position + 1, narrowed);
      }
    }
  }

  private Iterable<SchemaNode> named(@Nullable SchemaNode parent, String name, int position) {
    if (name.equals(DataPath.ANY)) {
      return children(parent);
    }
    // Clients may keep a module's name in front of an element's.
    String bare = name.substring(name.indexOf(':') + 1);
    SchemaNode child = parent == null ? tree.top(bare) : parent.child(bare);
    if (child != null) {
      return List.of(child);
    }
    if (position > failureDepth) {
      Collection<String> valid =
          parent == null
              ? tree.topNames()
              : parent.children().stream().map(SchemaNode::name).toList();
      String place = parent == null ? "at the top" : "under " + parent;
      boolean anywhere = position > 0 && isAnyDepth(position - 1);
      fail(
          position,
          unknown(
              anywhere ? "" : ": there is no '" + bare + "' " + place + Nearest.hint(bare, valid)));
    }
    return List.of();
  }

  private boolean isAnyDepth(int position) {
    return path.elements().get(position).name().equals(DataPath.ANY_DEPTH);
  }

  private @Nullable KeyFilter narrow(
      KeyFilter keys, SchemaNode node, DataPath.Element element, int position) {
    KeyFilter narrowed = keys;
    for (Map.Entry<String, String> key : element.keys().entrySet()) {
      SchemaNode leaf = node.child(key.getKey());
      if (leaf == null || !leaf.isKey()) {
        String valid = node.isList() ? "; its keys are " + node.keys() : "; it is not a list";
        fail(position, malformed(node + " has no key '" + key.getKey() + "'" + valid));
        return null;
      }
      if (!key.getValue().equals(DataPath.ANY)) {
        String canonical = canonical(leaf, key.getValue());
        if (canonical == null) {
          fail(position, malformed("key '" + key.getKey() + "' must be " + leaf.type()));
          return null;
        }
        narrowed = narrowed.with(node.keysAbove() + node.keys().indexOf(key.getKey()), canonical);
      }
    }
    return narrowed;
  }

  private static @Nullable String canonical(SchemaNode key, String text) {
    Value value = key.fit(new Value.Text(text));
    if (value == null) {
      return null;
    }
    return key.type().ignoresCase() ? value.text().toLowerCase(Locale.ROOT) : value.text();
  }

  private void collect(@Nullable SchemaNode node, @Nullable SchemaNode root, KeyFilter keys) {
    if (node != null && node.isLeaf()) {
      if (matches.size() >= limit) {
        throw tooWide();
      }
      matches.add(new Match(node, keys, root));
    } else {
      children(node).forEach(child -> collect(child, root, keys));
    }
  }

  /** Lazy at the top, so that a path that is too wide is refused before every MIB is compiled. */
  private Iterable<SchemaNode> children(@Nullable SchemaNode node) {
    if (node != null) {
      return node.children();
    }
    return () -> tree.topNames().stream().map(tree::top).filter(Objects::nonNull).iterator();
  }

  private void fail(int position, PathException cause) {
    if (position > failureDepth) {
      failureDepth = position;
      failure = cause;
    }
  }

  private PathException unknown(String why) {
    return new PathException(
        PathException.Kind.UNKNOWN, path + " is not served under origin " + tree.origin() + why);
  }

  private PathException malformed(String why) {
    return new PathException(PathException.Kind.MALFORMED, path + ": " + why);
  }

  private PathException tooWide() {
    return new PathException(
        PathException.Kind.TOO_WIDE,
        path + " matches more leaves than the request has left of limits.wildcard-leaves");
  }
}
