package io.mibridge.mapping.lang;

import io.mibridge.mapping.expr.Profiles;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.text.YamlNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers the {@code profiles} of all files. A later file adds to a profile of the same name. */
final class ProfileReader {
  static final List<String> KEYS =
      List.of("sys-object-id", "detect", "extends", "no-bulk", "min-sample-interval");

  private final Map<String, Profiles.Profile> found = new LinkedHashMap<>();
  private final Map<String, YamlNode> nodes = new HashMap<>();

  void read(YamlNode section, ObjectNames names) {
    section
        .fields()
        .forEach(
            (name, node) -> {
              node.allowing(KEYS);
              nodes.put(name, node);
              found.put(name, profile(name, node, names));
            });
  }

  /** The profiles, less any parent that is unknown or makes a loop. */
  Map<String, Profiles.Profile> finish() {
    found.replaceAll(
        (name, profile) -> {
          String problem = ancestryProblem(profile);
          YamlNode node = nodes.get(name);
          if (problem == null || node == null) {
            return profile;
          }
          node.problem(problem);
          return new Profiles.Profile(
              name, null, profile.sysObjectIds(), profile.signs(), profile.handling());
        });
    return found;
  }

  static String unknown(String name, Set<String> known) {
    return "no profile '" + name + "'" + Nearest.hint(name, known);
  }

  private Profiles.Profile profile(String name, YamlNode node, ObjectNames names) {
    Profiles.Profile earlier =
        found.getOrDefault(
            name, new Profiles.Profile(name, null, List.of(), List.of(), Profiles.Handling.USUAL));
    List<Oid> ids = new ArrayList<>(earlier.sysObjectIds());
    for (YamlNode id : node.path("sys-object-id").items()) {
      Mistake.attempt(() -> ids.add(sysObjectId(id, names)));
    }
    List<MibObject> signs = new ArrayList<>(earlier.signs());
    for (YamlNode sign : node.path("detect").items()) {
      Mistake.attempt(() -> signs.add(names.scalarOrRow(sign, null)));
    }
    String parent = node.has("extends") ? node.path("extends").text() : earlier.parent();
    return new Profiles.Profile(
        name, parent, ids, signs, earlier.handling().and(handling(node, names)));
  }

  private static Profiles.Handling handling(YamlNode node, ObjectNames names) {
    Set<Oid> noBulk = new HashSet<>();
    for (YamlNode name : node.path("no-bulk").items()) {
      Mistake.attempt(
          () -> {
            MibObject column = names.find(name, null);
            if (column.kind() != MibObject.Kind.COLUMN) {
              throw Mistake.at(name, column.qualifiedName() + " is not a column");
            }
            noBulk.add(column.oid());
          });
    }
    String interval =
        node.has("min-sample-interval") ? node.path("min-sample-interval").text() : "0s";
    if (!interval.matches("[0-9]{1,4}s")) {
      node.path("min-sample-interval").problem("expected whole seconds, such as 5s");
      interval = "0s";
    }
    return new Profiles.Handling(noBulk, Duration.parse("PT" + interval));
  }

  private static Oid sysObjectId(YamlNode id, ObjectNames names) {
    try {
      return Oid.parse(id.text());
    } catch (IllegalArgumentException notNumeric) {
      return names.find(id, null).oid();
    }
  }

  private @Nullable String ancestryProblem(Profiles.Profile profile) {
    Set<String> seen = new HashSet<>(Set.of(profile.name()));
    for (String parent = profile.parent(); parent != null; ) {
      Profiles.Profile next = found.get(parent);
      if (next == null) {
        return unknown(parent, found.keySet());
      }
      if (!seen.add(parent)) {
        return "profile '" + profile.name() + "' extends itself";
      }
      parent = next.parent();
    }
    return null;
  }
}
