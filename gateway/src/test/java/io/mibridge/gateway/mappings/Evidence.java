package io.mibridge.gateway.mappings;

import io.mibridge.mapping.data.RecordedView;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.Evaluator;
import io.mibridge.mapping.read.Match;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.schema.Model;
import io.mibridge.mapping.schema.Origin;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where each mapping has been seen to give each of its leaves. */
record Evidence(Set<Claim> live, Map<Claim, Integer> recordings, Set<Claim> simulated) {
  static final String LIVE_LIST = "lab/checks/live-paths.txt";

  /** That a mapping gives a leaf. */
  record Claim(String mapping, String path) {}

  /** Every leaf that is served, in the order of the tree. */
  static final List<SchemaNode> LEAVES =
      PathMatcher.match(Recordings.MAPPINGS, DataPath.ROOT, Integer.MAX_VALUE).stream()
          .map(Match::leaf)
          .distinct()
          .toList();

  private static final Map<String, Query> BY_MAPPING = queries();

  static Evidence gather() throws IOException {
    Map<Claim, Integer> recordings = new HashMap<>();
    for (String name : Recordings.names()) {
      shownBy(Recordings.view(name)).forEach(claim -> recordings.merge(claim, 1, Integer::sum));
    }
    Set<Claim> simulated = new HashSet<>();
    Backbones.all().forEach(router -> simulated.addAll(shownBy(router)));
    return new Evidence(readLive(), recordings, simulated);
  }

  /** Runs each mapping alone, so that no other can answer in its place. */
  static Set<Claim> shownBy(RecordedView device) {
    Set<Claim> claims = new HashSet<>();
    BY_MAPPING.forEach(
        (mapping, query) -> {
          Set<SchemaNode> given = new HashSet<>();
          for (Entry entry : Evaluator.evaluate(query.selections(), device).entries()) {
            for (int slot = 0; slot < entry.slots(); slot++) {
              if (entry.current(slot) != null) {
                given.add(entry.selection().leaves().get(slot));
              }
            }
          }
          given.forEach(leaf -> claims.add(new Claim(mapping, leaf.toString())));
        });
    return claims;
  }

  /** A line names a mapping and a list entry; the indented lines after it, leaves of that entry. */
  private static Set<Claim> readLive() throws IOException {
    Set<Claim> claims = new HashSet<>();
    String[] heading = {};
    for (String line : Files.readAllLines(Outside.projectRoot().resolve(LIVE_LIST))) {
      if (line.startsWith(" ")) {
        for (String leaf : line.strip().split(" ", -1)) {
          claims.add(new Claim(heading[0], heading[1] + "/" + leaf));
        }
      } else if (!line.startsWith("#")) {
        heading = line.split(" ", -1);
      }
    }
    return claims;
  }

  private static Map<String, Query> queries() {
    Map<String, Query> queries = new HashMap<>();
    for (SchemaNode leaf : LEAVES) {
      for (Source source : Recordings.MAPPINGS.sources(leaf.entry())) {
        queries.computeIfAbsent(source.name(), name -> new Alone(name).everything());
      }
    }
    return queries;
  }

  /** The served tree with only one mapping's own sources. */
  private record Alone(String mapping) implements Tree {
    Query everything() {
      return new Query(this, PathMatcher.match(this, DataPath.ROOT, Integer.MAX_VALUE));
    }

    @Override
    public List<Source> sources(SchemaNode entry) {
      return Recordings.MAPPINGS.sources(entry).stream()
          .filter(source -> source.name().equals(mapping) && !source.is(Source.Trait.IMPLIED))
          .toList();
    }

    @Override
    public Origin origin() {
      return Recordings.MAPPINGS.origin();
    }

    @Override
    public Collection<String> topNames() {
      return Recordings.MAPPINGS.topNames();
    }

    @Override
    public @Nullable SchemaNode top(String name) {
      return Recordings.MAPPINGS.top(name);
    }

    @Override
    public List<Model> models() {
      return Recordings.MAPPINGS.models();
    }
  }
}
