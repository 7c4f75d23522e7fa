package io.mibridge.gateway.gnmi;

import io.mibridge.gateway.access.Grant;
import io.mibridge.mapping.read.Match;
import io.mibridge.mapping.read.PathException;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.DataPath;
import java.util.ArrayList;
import java.util.List;

/**
 * Applies a role's path prefixes. They are resolved to leaves and keys, as a request's paths are,
 * so no way of spelling a path gets around them.
 */
public final class Grants {
  private Grants() {}

  /** The part of a query that a grant allows. */
  public static Query restrict(Query query, Grant grant) {
    boolean wholeTree =
        grant.everything() || grant.prefixes().contains(query.tree().origin() + ":/");
    return wholeTree ? query : query.within(matches(grant, query.tree()));
  }

  /** The leaves of one tree under a grant's prefixes. Not for a grant of everything. */
  public static List<Match> matches(Grant grant, Tree tree) {
    String origin = tree.origin() + ":";
    List<Match> allowed = new ArrayList<>();
    for (String prefix : grant.prefixes()) {
      if (prefix.startsWith(origin)) {
        try {
          DataPath path = DataPath.parse(prefix.substring(origin.length()));
          allowed.addAll(PathMatcher.match(tree, path, Integer.MAX_VALUE));
        } catch (PathException servesNothing) {
          // A prefix under which nothing is served allows nothing.
        }
      }
    }
    return allowed;
  }
}
