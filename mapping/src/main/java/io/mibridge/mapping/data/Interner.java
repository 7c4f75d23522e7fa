package io.mibridge.mapping.data;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.ToIntFunction;

/**
 * Lets devices share immutable values that are equal. A fleet has the same ports on router after
 * router, and their names would otherwise be most of its heap. It is of fixed size, and forgets a
 * value when another takes its place. Thread-safe.
 */
public final class Interner<T> {
  private static final int BITS = 14;

  /** Longer values are not kept, or one agent could fill the heap with its names. */
  static final int LONGEST = 64;

  private final AtomicReferenceArray<T> recent = new AtomicReferenceArray<>(1 << BITS);
  private final ToIntFunction<T> length;

  /** Takes how many characters, octets or arcs a value has. */
  public Interner(ToIntFunction<T> length) {
    this.length = length;
  }

  /** The value, or an equal one. */
  public T intern(T value) {
    if (length.applyAsInt(value) > LONGEST) {
      return value;
    }
    int place = (value.hashCode() * 0x9E3779B9) >>> (Integer.SIZE - BITS);
    // With one place each, two names that met there would push each other out on every device.
    for (int at : new int[] {place, place ^ 1}) {
      T known = recent.getAcquire(at);
      if (value.equals(known)) {
        return known;
      }
    }
    recent.setRelease(place ^ 1, recent.getAcquire(place));
    recent.setRelease(place, value);
    return value;
  }
}
