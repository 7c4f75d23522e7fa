package io.mibridge.mapping.data;

import io.mibridge.mapping.smi.Oid;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What conversions remember about one device between polls, so that a derived value or a choice of
 * source stays steady. It is emptied when the agent restarts.
 */
public final class DeviceMemory {
  /** A fact about one row, or with an empty index about a whole column. */
  public record Key(Object owner, String context, Oid index) {}

  private Map<Key, Object> recent = new HashMap<>();
  private Map<Key, Object> older = Map.of();
  private final Map<Object, Object> shortcuts = new HashMap<>(4);

  public <T> @Nullable T recall(Key key, Class<T> type) {
    if (recent.isEmpty() && older.isEmpty()) {
      return null;
    }
    Object fact = recent.get(key);
    if (fact == null) {
      fact = older.get(key);
      if (fact != null) {
        recent.put(key, fact);
      }
    }
    return type.cast(fact);
  }

  public void remember(Key key, Object fact) {
    recent.put(key, fact);
  }

  /** Work that was kept to save doing it again. Unlike a fact, it may be dropped at any time. */
  public <T> @Nullable T shortcut(Object key, Class<T> type) {
    return type.cast(shortcuts.get(key));
  }

  public void keepShortcut(Object key, @Nullable Object work) {
    shortcuts.compute(key, (same, old) -> work);
  }

  /** For when a fact that they may rest on has changed. */
  public void dropShortcuts() {
    shortcuts.clear();
  }

  /** Forgets what has not been used since the call before. */
  public void age() {
    // Doing the work again recalls the facts behind it, which keeps them.
    dropShortcuts();
    older = recent;
    recent = new HashMap<>();
  }

  public void clear() {
    dropShortcuts();
    older = Map.of();
    recent = new HashMap<>();
  }

  /** The same facts, for an evaluation of what the device does not hold yet. */
  public DeviceMemory copy() {
    DeviceMemory copy = new DeviceMemory();
    copy.older = older;
    copy.recent.putAll(recent);
    return copy;
  }
}
