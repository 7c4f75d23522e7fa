package io.mibridge.gateway.access;

import java.util.List;

/**
 * The part of one target that a caller may read, or write. Equal grants allow the same.
 *
 * @param prefixes sorted paths of the form {@code origin:/a/b[k=v]}, where the origin is {@code
 *     openconfig}, {@code mib} or {@code mibridge}; empty when {@code everything} is set
 */
public record Grant(boolean everything, List<String> prefixes) {
  public static final Grant EVERYTHING = new Grant(true, List.of());
  public static final Grant NOTHING = new Grant(false, List.of());

  public Grant {
    prefixes = everything ? List.of() : prefixes.stream().distinct().sorted().toList();
  }

  public static Grant of(List<String> prefixes) {
    return new Grant(false, prefixes);
  }

  public boolean nothing() {
    return !everything && prefixes.isEmpty();
  }
}
