package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.parser.Limits;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Remembers one kind of answer for each definition, and stops cycles and endless chains. */
final class Resolutions<T> {
  static final String TOO_LONG =
      "it rests on a chain longer than the limit of " + Limits.CHAIN + " definitions";

  /** Why a definition cannot be resolved. */
  static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean reported;

    Failure(String reason) {
      this(reason, false);
    }

    private Failure(String reason, boolean reported) {
      super(reason, null, false, false);
      this.reported = reported;
    }

    /** A failure that only follows from one already reported, and needs no warning of its own. */
    static Failure following(String reason) {
      return new Failure(reason, true);
    }
  }

  /** Unwinds to the first definition of the chain: those further along may be within the limit. */
  private static final class TooDeep extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooDeep() {
      super(null, null, false, false);
    }
  }

  /** The length of the chain being resolved, which may cross modules. */
  static final class Depth {
    private int value;
  }

  private final IdentityHashMap<Object, Optional<T>> answers = new IdentityHashMap<>();
  private final Set<Object> resolving = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Depth depth;

  Resolutions(Depth depth) {
    this.depth = depth;
  }

  boolean isResolving(Object definition) {
    return resolving.contains(definition);
  }

  /** Null if resolving fails, or if this definition is itself being resolved. */
  @Nullable T get(Object definition, Supplier<T> resolve, Consumer<String> onFailure) {
    Optional<T> known = answers.get(definition);
    if (known != null) {
      return known.orElse(null);
    }
    if (depth.value >= Limits.CHAIN) {
      throw new TooDeep();
    }
    answers.put(definition, Optional.empty());
    resolving.add(definition);
    depth.value++;
    try {
      T answer = resolve.get();
      answers.put(definition, Optional.of(answer));
      return answer;
    } catch (Failure failure) {
      if (!failure.reported) {
        onFailure.accept(String.valueOf(failure.getMessage()));
      }
    } catch (TooDeep tooDeep) {
      if (depth.value > 1) {
        answers.remove(definition);
        throw tooDeep;
      }
      onFailure.accept(TOO_LONG);
    } finally {
      depth.value--;
      resolving.remove(definition);
    }
    return null;
  }
}
