package io.mibridge.mapping.mib.parser;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds each {@code NAME DEFINITIONS ::= BEGIN}, fast enough to run over a whole collection. */
public final class Headers {
  /**
   * Where a module begins.
   *
   * @param start the position of its name
   * @param body the position after BEGIN
   */
  public record Header(String name, int start, int body) {}

  private static final String KEYWORD = "DEFINITIONS";
  private static final int[] SHIFT = shifts();

  /** How far the name and BEGIN may stand from the keyword, with comments between them. */
  private static final int REACH = 16_384;

  private static final int WIDEST_LINE = 512;

  private static final String GAP = "(?:\\s++|--[^\\r\\n]*+){0,200}+";
  private static final Pattern BEGIN =
      Pattern.compile(GAP + "(?:[A-Z]++\\s++TAGS\\s*+)?::\\s*+=" + GAP + "BEGIN");

  private Headers() {}

  /**
   * Headers that follow a comment sign count only if there are no others, as in reflowed text.
   *
   * @throws IllegalArgumentException if there are too many
   */
  public static List<Header> in(CharSequence text) {
    List<Header> plain = new ArrayList<>();
    List<Header> commented = new ArrayList<>();
    int seen = 0;
    Matcher begin = BEGIN.matcher(text);
    for (int at = next(text, 0); at >= 0; at = next(text, at + KEYWORD.length())) {
      if (++seen > Limits.MODULES_A_FILE) {
        throw new IllegalArgumentException(
            "it has more than the limit of " + Limits.MODULES_A_FILE + " modules");
      }
      int after = at + KEYWORD.length();
      if (begin.region(after, Math.min(text.length(), after + REACH)).lookingAt()) {
        boolean inComment = commentStart(text, at) < at;
        Header header = named(text, at, begin.end(), inComment);
        if (header != null) {
          (inComment ? commented : plain).add(header);
        }
      }
    }
    return plain.isEmpty() ? commented : plain;
  }

  private static @Nullable Header named(
      CharSequence text, int keyword, int body, boolean inComment) {
    int floor = Math.max(0, keyword - REACH);
    int end = keyword;
    boolean inBraces = false;
    while (end > floor) {
      char c = text.charAt(end - 1);
      if (!inBraces && Lexer.isWordPart(c)) {
        break;
      }
      if (c == '"' || c == '>') {
        // Some compilers take directives such as FORCE-INCLUDE "a.h" on lines of their own here.
        while (end > floor && !isLineEnd(text.charAt(end - 1))) {
          end--;
        }
        continue;
      }
      inBraces = c == '}' || (inBraces && c != '{');
      end = isLineEnd(c) && !inComment ? commentStart(text, end - 1) : end - 1;
    }
    int start = end;
    while (start > floor && (Lexer.isWordPart(text.charAt(start - 1)) || isDot(text, start - 1))) {
      start--;
    }
    while (start < end && !Character.isLetterOrDigit(text.charAt(start))) {
      start++;
    }
    return start == end || end == keyword || end - start > Limits.WORD_LENGTH
        ? null
        : new Header(text.subSequence(start, end).toString(), start, body);
  }

  private static boolean isDot(CharSequence text, int at) {
    return text.charAt(at) == '.' && at > 0 && Character.isDigit(text.charAt(at - 1));
  }

  /** The first comment sign before a position on its line, or the position. */
  private static int commentStart(CharSequence text, int position) {
    int found = position;
    int floor = Math.max(0, position - WIDEST_LINE);
    for (int i = position - 1; i > floor && !isLineEnd(text.charAt(i)); i--) {
      if (text.charAt(i) == '-' && text.charAt(i - 1) == '-') {
        found = i - 1;
      }
    }
    return found;
  }

  private static boolean isLineEnd(char c) {
    return c == '\n' || c == '\r';
  }

  /** Horspool's search, which looks at about one character in ten. */
  private static int next(CharSequence text, int from) {
    int last = KEYWORD.length() - 1;
    int length = text.length();
    for (int end = from + last; end < length; ) {
      char c = text.charAt(end);
      if (c == 'S' && isKeyword(text, end - last)) {
        return end - last;
      }
      end += SHIFT[c & 0x7F];
    }
    return -1;
  }

  private static boolean isKeyword(CharSequence text, int start) {
    for (int i = 0; i < KEYWORD.length(); i++) {
      if (text.charAt(start + i) != KEYWORD.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private static int[] shifts() {
    int[] shifts = new int[0x80];
    Arrays.fill(shifts, KEYWORD.length());
    for (int i = 0; i < KEYWORD.length() - 1; i++) {
      shifts[KEYWORD.charAt(i)] = KEYWORD.length() - 1 - i;
    }
    return shifts;
  }
}
