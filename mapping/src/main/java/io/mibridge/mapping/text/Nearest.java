package io.mibridge.mapping.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the valid name that a wrong one was probably meant to be. */
public final class Nearest {
  private static final int LONGEST_COMPARED = 128;

  private Nearest() {}

  /** Text to append to an error: {@code ; did you mean 'x'?}, or nothing if there are no names. */
  public static String hint(String wrong, Collection<String> valid) {
    return of(wrong, valid).map(name -> "; did you mean '" + name + "'?").orElse("");
  }

  public static Optional<String> of(String wrong, Collection<String> valid) {
    String folded = fold(wrong);
    return valid.stream()
        .min(
            Comparator.<String>comparingInt(name -> distance(folded, fold(name)))
                .thenComparing(Comparator.naturalOrder()));
  }

  /** Whether a name is more likely a slip for a valid one than another word. */
  public static boolean isClose(String wrong, Collection<String> valid) {
    String folded = fold(wrong);
    return valid.stream()
        .anyMatch(name -> distance(folded, fold(name)) <= Math.min(2, (name.length() - 2) / 3));
  }

  private static String fold(String name) {
    return name.substring(0, Math.min(name.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
  }

  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
