package io.mibridge.mapping.mib.parser;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Blanks out the page headers and footers of an RFC or draft. Positions and lines are kept. */
final class PageBreaks {
  private static final Pattern NUMBER = Pattern.compile("\\[Page\\s{1,4}\\d{1,4}\\]");
  private static final Pattern BARE_NUMBER =
      Pattern.compile("(?m)^[ \\t]{0,80}+Page \\d{1,4}[ \\t]{0,80}+$");
  private static final Pattern HEADER =
      Pattern.compile("(?i)\\s*+(?:RFC|Internet|Draft|I-D)\\b[^\\n\"]*+(?=\\n)");
  private static final int WIDEST_LINE = 200;
  private static final int MOST_WORDS = 20;

  private final String text;
  private final char[] blanked;

  private PageBreaks(String text) {
    this.text = text;
    this.blanked = text.toCharArray();
  }

  static boolean areIn(String text) {
    return (text.contains("[Page") && NUMBER.matcher(text).find())
        || (text.contains("Page ") && BARE_NUMBER.matcher(text).find());
  }

  /**
   * Removes them.
   *
   * @param reflowed whether the lines were joined and wrapped again, so that breaks lie inside them
   */
  static String remove(String text, boolean reflowed) {
    PageBreaks breaks = new PageBreaks(text);
    List<int[]> spans = new ArrayList<>();
    NUMBER.matcher(text).results().forEach(r -> spans.add(new int[] {r.start(), r.end()}));
    if (reflowed) {
      breaks.growOverSharedWords(spans, -1);
      breaks.growOverSharedWords(spans, 1);
    } else {
      spans.forEach(breaks::growOverLines);
    }
    spans.forEach(span -> breaks.blank(span[0], span[1]));
    BARE_NUMBER.matcher(text).results().forEach(r -> breaks.blank(r.start(), r.end()));
    return new String(breaks.blanked);
  }

  /** The footer's line, and the header: the line after a form feed, or one that reads like one. */
  private void growOverLines(int[] span) {
    int floor = Math.max(0, span[0] - WIDEST_LINE);
    while (span[0] > floor && text.charAt(span[0] - 1) != '\n') {
      span[0]--;
    }
    int reach = Math.min(text.length(), span[1] + 2 * WIDEST_LINE);
    int next = span[1];
    boolean formFeed = false;
    while (next < reach && text.charAt(next) <= ' ') {
      formFeed |= text.charAt(next++) == '\f';
    }
    Matcher header = HEADER.matcher(text).region(next, reach);
    if (header.lookingAt()) {
      span[1] = header.end();
    } else if (formFeed) {
      String line = text.substring(next, reach).lines().findFirst().orElse("");
      // A header has a title between wide gaps, and none of SMI's signs.
      if (line.strip().contains("   ") && line.chars().noneMatch(c -> "\"{}=".indexOf(c) >= 0)) {
        span[1] = next + line.length();
      }
    }
  }

  /** With no lines to go by, the furniture is the words that most page numbers have beside them. */
  private void growOverSharedWords(List<int[]> spans, int step) {
    int side = step < 0 ? 0 : 1;
    for (int round = 0; round < MOST_WORDS && spans.size() > 2; round++) {
      Map<String, List<int[]>> byWord = new HashMap<>();
      for (int[] span : spans) {
        int edge = wordEdge(span[side], step);
        String word = text.substring(Math.min(edge, span[side]), Math.max(edge, span[side]));
        byWord.computeIfAbsent(word.strip(), w -> new ArrayList<>()).add(span);
      }
      List<int[]> most =
          byWord.values().stream()
              .filter(same -> same.size() * 4 >= spans.size() * 3)
              .findFirst()
              .orElse(List.of());
      if (most.isEmpty()) {
        return;
      }
      most.forEach(span -> span[side] = wordEdge(span[side], step));
    }
  }

  private int wordEdge(int from, int step) {
    int limit = Math.max(0, Math.min(text.length(), from + step * WIDEST_LINE));
    int look = step < 0 ? -1 : 0;
    int at = from;
    while (at != limit && text.charAt(at + look) <= ' ') {
      at += step;
    }
    while (at != limit && text.charAt(at + look) > ' ') {
      at += step;
    }
    return at;
  }

  private void blank(int from, int to) {
    for (int i = from; i < to; i++) {
      blanked[i] = blanked[i] == '\n' ? '\n' : ' ';
    }
  }
}
