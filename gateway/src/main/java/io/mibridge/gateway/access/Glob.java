package io.mibridge.gateway.access;

/** Patterns in which {@code *} is any text and {@code ?} one character. */
final class Glob {
  private Glob() {}

  // Backtracks to the last star only; a regular expression could take exponential time.
  static boolean matches(String glob, String text) {
    int at = 0;
    int star = -1;
    int resume = 0;
    int position = 0;
    while (position < text.length()) {
      int wanted = at < glob.length() ? glob.charAt(at) : -1;
      if (wanted == '*') {
        star = at++;
        resume = position;
      } else if (wanted == '?' || wanted == text.charAt(position)) {
        at++;
        position++;
      } else if (star >= 0) {
        at = star + 1;
        position = ++resume;
      } else {
        return false;
      }
    }
    return glob.chars().skip(at).allMatch(c -> c == '*');
  }
}
