package io.mibridge.gateway.mappings;

import io.mibridge.gateway.mappings.Evidence.Claim;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.read.MappedLeaf;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.schema.SchemaNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes {@code docs/paths.md}. */
final class PathsPage {
  static final String REGENERATE = "mvn -pl gateway -am test -Dtest=PathsPageTest -Dregenerate";

  private static final String INTRODUCTION =
      """
      # OpenConfig paths

      Every leaf that the built-in [mappings](mappings.md) serve. A device gives a leaf only if it
      has the objects behind it. Where several mappings give one leaf, the first with a value wins.
      The keys in each heading are also served as leaves.

      What OpenConfig has no leaf for is under origin `mib`, which serves every object of every
      [loaded MIB](mibs.md): GMPLS encodings, labels and errors, as in
      `mib:/GMPLS-TE-STD-MIB/gmplsTunnelTable`, or sensors other than temperature, as in
      `mib:/ENTITY-SENSOR-MIB/entPhySensorTable`.

      "Checked against" says where that mapping has been seen to give that leaf:

      | Checked against | Meaning | Rows below |
      |---|---|--:|
      | live | FRR with Net-SNMP, in the [lab](lab.md). | %d |
      | recordings | That many recordings of real devices, and no live agent. | %d |
      | simulator | Only our own [simulator](simulator.md), which was written from the MIBs. | %d |
      | MIB only | None of these. The mapping rests on the MIB's text. | %d |

      This page is generated, and a test fails when it is stale. To write it again:

          %s
      """;

  private enum Level {
    LIVE,
    RECORDED,
    SIMULATED,
    NONE
  }

  private final Evidence evidence;
  private final Set<Claim> listed = new HashSet<>();

  PathsPage(Evidence evidence) {
    this.evidence = evidence;
  }

  String text() {
    Map<String, SchemaNode> entries = new TreeMap<>();
    Evidence.LEAVES.forEach(leaf -> entries.put(leaf.entry().toString(), leaf.entry()));
    StringBuilder body = new StringBuilder();
    entries.values().forEach(entry -> body.append(section(entry)));
    List<Claim> unknown = evidence.live().stream().filter(it -> !listed.contains(it)).toList();
    if (!unknown.isEmpty()) {
      throw new AssertionError(Evidence.LIVE_LIST + " names what no mapping gives: " + unknown);
    }
    return INTRODUCTION.formatted(
            count(Level.LIVE),
            count(Level.RECORDED),
            count(Level.SIMULATED),
            count(Level.NONE),
            REGENERATE)
        + body;
  }

  private String section(SchemaNode entry) {
    Map<String, Set<String>> rows = new TreeMap<>();
    for (Source source : Recordings.MAPPINGS.sources(entry)) {
      if (source.is(Source.Trait.IMPLIED)) {
        continue;
      }
      for (MappedLeaf leaf : leaves(source)) {
        String name = leaf.node().toString().substring(entry.toString().length() + 1);
        rows.computeIfAbsent(name, it -> new LinkedHashSet<>()).add(row(name, source, leaf));
      }
    }
    List<String> lines = new ArrayList<>();
    rows.values().forEach(lines::addAll);
    return lines.isEmpty()
        ? ""
        : "\n## `%s`\n\n| Leaf | Mapping | Objects | Writable | Checked against |\n|---|---|---|---|---|\n%s"
            .formatted(entry, String.join("", lines));
  }

  /** An entry that is nothing but its keys is listed by them. */
  private static List<MappedLeaf> leaves(Source source) {
    return source.leaves().isEmpty()
        ? source.keys().subList(source.entry().keysAbove(), source.entry().keyCount())
        : List.copyOf(source.leaves().values());
  }

  private String row(String name, Source source, MappedLeaf leaf) {
    Claim claim = new Claim(source.name(), leaf.node().toString());
    listed.add(claim);
    return "| `%s` | %s | %s | %s | %s |\n"
        .formatted(
            name, source.name(), objects(leaf), leaf.writable() ? "yes" : "", checked(claim));
  }

  private static String objects(MappedLeaf leaf) {
    Map<String, List<String>> byModule =
        leaf.objects().stream()
            .collect(
                Collectors.groupingBy(
                    MibObject::module,
                    LinkedHashMap::new,
                    Collectors.mapping(MibObject::name, Collectors.toList())));
    return byModule.isEmpty()
        ? "implied by the row"
        : byModule.entrySet().stream()
            .map(module -> module.getKey() + ": " + String.join(", ", module.getValue()))
            .collect(Collectors.joining("; "));
  }

  private String checked(Claim claim) {
    int count = evidence.recordings().getOrDefault(claim, 0);
    String recordings = count + (count == 1 ? " recording" : " recordings");
    return switch (level(claim)) {
      case LIVE -> count == 0 ? "live" : "live, " + recordings;
      case RECORDED -> recordings;
      case SIMULATED -> "simulator";
      case NONE -> "MIB only";
    };
  }

  private Level level(Claim claim) {
    if (evidence.live().contains(claim)) {
      return Level.LIVE;
    }
    if (evidence.recordings().containsKey(claim)) {
      return Level.RECORDED;
    }
    return evidence.simulated().contains(claim) ? Level.SIMULATED : Level.NONE;
  }

  private long count(Level level) {
    return listed.stream().filter(claim -> level(claim) == level).count();
  }
}
