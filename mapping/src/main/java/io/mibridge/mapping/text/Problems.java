package io.mibridge.mapping.text;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers mistakes, so that a user sees all of them at once. */
public final class Problems {
  private final Set<Problem> found = new LinkedHashSet<>();

  public void add(Problem problem) {
    found.add(problem);
  }

  public void add(String file, int line, String message) {
    add(new Problem(file, line, message));
  }

  public boolean isEmpty() {
    return found.isEmpty();
  }

  /** The problems by file and line. */
  public List<Problem> list() {
    return found.stream()
        .sorted(Comparator.comparing(Problem::file).thenComparingInt(Problem::line))
        .toList();
  }

  public void throwIfAny() {
    if (!isEmpty()) {
      throw new InvalidInputException(list());
    }
  }
}
