package io.mibridge.mapping.read;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The key values that a path fixes, by their position among an entry's keys. */
public record KeyFilter(Map<Integer, String> values) {
  public static final KeyFilter ANY = new KeyFilter(Map.of());

  public KeyFilter with(int position, String value) {
    Map<Integer, String> more = new HashMap<>(values);
    more.put(position, value);
    return new KeyFilter(Collections.unmodifiableMap(more));
  }

  public @Nullable String at(int position) {
    return values.get(position);
  }

  public boolean allows(List<String> keys) {
    for (Map.Entry<Integer, String> fixed : values.entrySet()) {
      if (!fixed.getValue().equals(keys.get(fixed.getKey()))) {
        return false;
      }
    }
    return true;
  }

  /** The filter that allows what both do; null if nothing can meet both. */
  public @Nullable KeyFilter and(KeyFilter other) {
    KeyFilter both = this;
    for (Map.Entry<Integer, String> fixed : other.values.entrySet()) {
      String own = at(fixed.getKey());
      if (own != null && !own.equals(fixed.getValue())) {
        return null;
      }
      both = both.with(fixed.getKey(), fixed.getValue());
    }
    return both;
  }
}
