package io.mibridge.mapping.read;

import io.mibridge.mapping.schema.Model;
import io.mibridge.mapping.schema.Origin;
import io.mibridge.mapping.schema.SchemaNode;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is served under one origin. Safe for many threads. */
public interface Tree {
  Origin origin();

  Collection<String> topNames();

  /** A top-level container. This may compile a MIB, so it is not for an event loop. */
  @Nullable SchemaNode top(String name);

  /** Where the entries of a list or top-level container come from, the preferred source first. */
  List<Source> sources(SchemaNode entry);

  /** Whether a leaf moves all the time, so that it is sampled when the client leaves that to us. */
  default boolean isSampled(SchemaNode leaf) {
    return sources(leaf.entry()).stream()
        .map(source -> source.leaves().get(leaf))
        .anyMatch(mapped -> mapped != null && mapped.sampled());
  }

  List<Model> models();
}
