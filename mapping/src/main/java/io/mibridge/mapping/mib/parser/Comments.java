package io.mibridge.mapping.mib.parser;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decides where a comment ends. ASN.1 ends it at the next {@code --}, but authors draw rules and
 * write dashes in prose, so here that holds only where code follows.
 */
final class Comments {
  /** How the text reached us. */
  enum Layout {
    /** As its author wrote it. */
    INTACT,
    /** Copied from a document, perhaps with some lines joined. */
    PAGED,
    /** All lines joined and wrapped again: a line's end says nothing about a comment's. */
    REFLOWED
  }

  private static final String NAME = "[A-Za-z][\\w-]{0,255}+";
  private static final String DEFINITION =
      NAME
          + "\\s++(?:OBJECT\\s++IDENTIFIER\\s*+::=|(?:"
          + String.join("|", Keywords.MACROS)
          + ")(?![\\w-])|::=\\s*+[A-Z])";
  private static final String CLAUSE =
      "(?:SYNTAX|MAX-ACCESS|ACCESS|STATUS|DESCRIPTION|ORGANIZATION|CONTACT-INFO|DEFVAL|INDEX|FROM"
          + "|MANDATORY-GROUPS|OBJECTS|END)(?![\\w-])";
  private static final String LABEL = NAME + "\\s*+\\(\\s*+-?\\d++\\s*+\\)\\s*+(?:[,}]|--|$)";

  private static final Pattern CODE_AFTER_DASHES =
      Pattern.compile(
          "\\s*+(?:::=|[,{};]|\\(\\s*+(?:SIZE|-?\\d++\\s*+\\.\\.)|\\d++\\s*+}|"
              + String.join("|", DEFINITION, CLAUSE, LABEL)
              + "|(?:INTEGER|OCTET STRING|read-only|read-write|current|mandatory)\\s*+(?:[{(]|$))");
  private static final Pattern JOINED_DEFINITION = Pattern.compile(DEFINITION);
  private static final Pattern REFLOWED_CODE =
      Pattern.compile("::=|}|" + String.join("|", DEFINITION, CLAUSE, LABEL));

  private final String text;

  private final Layout layout;
  private final Matcher afterDashes;
  private final Matcher joined;
  private int lineEnd = -1;

  Comments(String text, Layout layout) {
    this.text = text;
    this.layout = layout;
    this.afterDashes = CODE_AFTER_DASHES.matcher(text);
    this.joined = (layout == Layout.REFLOWED ? REFLOWED_CODE : JOINED_DEFINITION).matcher(text);
  }

  /** The position after the comment whose dashes are at {@code start}. */
  int end(int start) {
    if (lineEnd < start) {
      int newline = layout == Layout.REFLOWED ? -1 : text.indexOf('\n', start);
      lineEnd = newline < 0 ? text.length() : newline;
    }
    boolean hasWords = false;
    boolean closing = true;
    for (int at = start + 2; at < lineEnd; at++) {
      char c = text.charAt(at);
      if (text.charAt(at - 1) == ' ' && c != ' ' && startsJoinedCode(at, hasWords)) {
        return at;
      }
      if (hasWords && text.startsWith("--", at) && layout != Layout.REFLOWED) {
        while (at + 1 < lineEnd && text.charAt(at + 1) == '-') {
          at++;
        }
        if (closing && afterDashes.region(at + 1, lineEnd).lookingAt()) {
          return at + 1;
        }
        closing = !closing;
      }
      hasWords |= c > ' ' && c != '-';
    }
    return lineEnd;
  }

  /** Whether a definition is the next thing after a position, comments apart. */
  boolean isDefinitionAt(int position) {
    int at = position;
    while (at < text.length() && (text.charAt(at) <= ' ' || text.startsWith("--", at))) {
      at = text.charAt(at) <= ' ' ? at + 1 : end(at);
    }
    lineEnd = -1;
    return JOINED_DEFINITION.matcher(text).region(at, text.length()).lookingAt();
  }

  private boolean startsJoinedCode(int at, boolean hasWords) {
    int word = text.charAt(at) == '\n' ? at + 1 : at;
    return layout != Layout.INTACT
        && hasWords
        && word < lineEnd
        && joined.region(word, lineEnd).lookingAt();
  }
}
