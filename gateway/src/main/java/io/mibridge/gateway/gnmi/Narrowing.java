package io.mibridge.gateway.gnmi;

import io.mibridge.gateway.feed.FeedSpec;
import io.mibridge.mapping.read.KeyFilter;
import io.mibridge.mapping.read.Match;
import io.mibridge.mapping.read.Query;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds leaves that a subscription had and would no longer get. Leaves are compared by path, since
 * reloaded mappings have schema nodes of their own.
 */
final class Narrowing {
  /** Thousands of devices have the same specs, so each pair is compared once. */
  private final Map<List<List<FeedSpec>>, Boolean> compared = new HashMap<>();

  boolean loses(Share before, Share after) {
    return compared.computeIfAbsent(
        List.of(before.specs(), after.specs()), pair -> !covers(pair.get(1), pair.get(0)));
  }

  private static boolean covers(List<FeedSpec> wide, List<FeedSpec> narrow) {
    Map<String, Set<KeyFilter>> served = new HashMap<>();
    for (FeedSpec spec : wide) {
      for (Match match : spec.query().matches()) {
        served
            .computeIfAbsent(name(spec.query(), match), leaf -> new HashSet<>())
            .add(match.keys());
      }
    }
    for (FeedSpec spec : narrow) {
      for (Match match : spec.query().matches()) {
        if (served.getOrDefault(name(spec.query(), match), Set.of()).stream()
            .noneMatch(keys -> match.keys().equals(keys.and(match.keys())))) {
          return false;
        }
      }
    }
    return true;
  }

  private static String name(Query query, Match match) {
    return query.tree().origin() + ":" + match.leaf();
  }
}
