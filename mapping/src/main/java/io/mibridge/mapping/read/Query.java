package io.mibridge.mapping.read;

import io.mibridge.mapping.schema.SchemaNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A set of leaves to read, compiled once and run on any device. Two queries are equal if they
 * select the same, however their paths were written.
 */
public final class Query {
  private final Tree tree;
  private final List<Match> matches;
  private final Set<Match> identity;
  private final Set<String> models;
  private final int hash;
  private final List<Selection> selections;

  public Query(Tree tree, Collection<Match> matches) {
    this(tree, matches, Set.of());
  }

  /** With {@code models}, an identity that any other module defines is left out. */
  public Query(Tree tree, Collection<Match> matches, Set<String> models) {
    this.models = models;
    this.tree = tree;
    this.matches = matches.stream().distinct().toList();
    this.identity = Set.copyOf(this.matches);
    this.hash = identity.hashCode();
    Map<SchemaNode, List<Match>> byEntry = new LinkedHashMap<>();
    for (Match match : this.matches) {
      byEntry.computeIfAbsent(match.leaf().entry(), entry -> new ArrayList<>()).add(match);
    }
    this.selections =
        byEntry.entrySet().stream()
            .map(group -> new Selection(group.getKey(), group.getValue(), tree, models))
            .toList();
  }

  public Tree tree() {
    return tree;
  }

  public Set<String> models() {
    return models;
  }

  public List<Match> matches() {
    return matches;
  }

  public List<Selection> selections() {
    return selections;
  }

  public boolean isEmpty() {
    return matches.isEmpty();
  }

  public Query filter(Predicate<Match> keep) {
    return new Query(tree, matches.stream().filter(keep).toList(), models);
  }

  /** What this query and {@code allowed} both select. */
  public Query within(Collection<Match> allowed) {
    Map<SchemaNode, Set<KeyFilter>> filters =
        allowed.stream()
            .collect(
                Collectors.groupingBy(
                    Match::leaf,
                    HashMap::new,
                    Collectors.mapping(Match::keys, Collectors.toSet())));
    List<Match> kept = new ArrayList<>();
    for (Match match : matches) {
      for (KeyFilter filter : filters.getOrDefault(match.leaf(), Set.of())) {
        KeyFilter both = match.keys().and(filter);
        if (both != null) {
          kept.add(new Match(match.leaf(), both, match.root()));
        }
      }
    }
    return new Query(tree, kept, models);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Query query
        && hash == query.hash
        && identity.equals(query.identity)
        && models.equals(query.models);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
