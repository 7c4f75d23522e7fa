package io.mibridge.mapping.mib.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a module's body into tokens, up to its END. Macro definitions are dropped. */
final class Lexer {
  private static final Pattern BITS =
      Pattern.compile("'(?:([01\\s]*+)'[bB]|(?:0[xX])?([0-9a-fA-F\\s]*+)'[hH]?)");
  private static final Pattern C_HEX = Pattern.compile("0[xX][0-9a-fA-F]+");
  private static final Pattern OPENS_A_STRING =
      Pattern.compile(
          "\\s(?:DESCRIPTION|REFERENCE|UNITS|DISPLAY-HINT|CONTACT-INFO|ORGANIZATION|REVISION"
              + "|DEFVAL\\s*+\\{)\\s*+\\z");
  private static final Pattern CLAUSE_LINE =
      Pattern.compile(
          "(?m)(?:::=\\s*+[{\\d]|^[ \\t]*+(?:SYNTAX|MAX-ACCESS|ACCESS|STATUS|INDEX|AUGMENTS|DEFVAL"
              + "|DESCRIPTION|REFERENCE|REVISION|CONTACT-INFO)\\b)");
  private static final Pattern AFTER_A_STRING =
      Pattern.compile("\\s*+(?:::=|(?:" + String.join("|", Keywords.CLAUSES) + ")\\b)");
  private static final int KEYWORD_REACH = 120;

  private final String text;
  private final int limit;
  private final Comments comments;
  private final Warnings warnings;
  private final List<Token> tokens = new ArrayList<>();
  private int at;
  private int line;
  private int macroStart = -1;
  private boolean ended;

  private Lexer(String text, int firstLine, Comments.Layout layout, Warnings warnings) {
    this.text = text;
    this.limit = text.length();
    this.line = firstLine;
    this.comments = new Comments(text, layout);
    this.warnings = warnings;
  }

  static List<Token> read(String text, int firstLine, Comments.Layout layout, Warnings warnings) {
    Lexer lexer = new Lexer(text, firstLine, layout, warnings);
    lexer.run();
    return lexer.tokens;
  }

  static boolean isWordPart(char c) {
    return isDigit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '-' || c == '_';
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private void run() {
    while (at < limit) {
      char c = text.charAt(at);
      if (c <= ' ' || c > '~') {
        moveTo(at + 1);
      } else if (text.startsWith("--", at)) {
        moveTo(comments.end(at));
      } else if (c == '"') {
        string();
      } else if (c == '\'') {
        bits();
      } else if (isWordPart(c) && (c != '-' || (at + 1 < limit && isDigit(text.charAt(at + 1))))) {
        if (wordEndsModule()) {
          return;
        }
      } else {
        sign();
      }
    }
    if (!ended) {
      warnings.add(line, "the module has no END; the file may be cut short");
    }
  }

  private boolean wordEndsModule() {
    int end = at + 1;
    boolean digits = isDigit(text.charAt(at)) || text.charAt(at) == '-';
    while (end < limit && isWordPart(text.charAt(end)) && !text.startsWith("--", end)) {
      digits &= isDigit(text.charAt(end++));
    }
    if (end - at > Limits.WORD_LENGTH) {
      warnings.add(
          line, "a word is longer than the limit of " + Limits.WORD_LENGTH + " characters");
      add(Token.Type.SIGN, "...", end);
      return false;
    }
    String word = text.substring(at, end);
    if (word.equals("END") && !text.startsWith("(", end)) {
      if (macroStart >= 0) {
        tokens.subList(macroStart, tokens.size()).clear();
        macroStart = -1;
      } else if (comments.isDefinitionAt(end)) {
        warnings.add(line, "definitions follow END; they are read as part of the module");
        ended = true;
      } else {
        return true;
      }
      moveTo(end);
    } else if (word.charAt(0) == '0' && C_HEX.matcher(word).matches()) {
      add(Token.Type.HEX, word.substring(2), end);
    } else {
      if (word.equals("BEGIN") && tokens.size() > 2 && tokens.get(tokens.size() - 2).is("MACRO")) {
        macroStart = tokens.size() - 3;
      }
      add(digits ? Token.Type.NUMBER : Token.Type.WORD, word, end);
    }
    return false;
  }

  private void string() {
    int close = text.indexOf('"', at + 1);
    close = close < 0 ? limit : close;
    int tail = Math.max(at, close - KEYWORD_REACH);
    if (close == limit
        || (endsInKeyword(close)
            && find(OPENS_A_STRING, tail, close) >= 0
            && !AFTER_A_STRING.matcher(text).region(close + 1, limit).lookingAt())) {
      // The next quote opens a string, so this one's own is missing, or it is a stray one itself.
      int clause = find(CLAUSE_LINE, at + 1, close);
      if (clause >= 0 || close == limit) {
        warnings.add(line, "a string has no closing quote");
        add(Token.Type.STRING, "", clause >= 0 ? clause : limit);
        return;
      }
    }
    Token last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
    boolean prose = last != null && Keywords.PROSE.contains(last.text());
    add(Token.Type.STRING, prose ? "" : text.substring(at + 1, close), close + 1);
  }

  /** A quick test that spares nearly every string the pattern. */
  private boolean endsInKeyword(int close) {
    int last = close - 1;
    while (text.charAt(last) <= ' ') {
      last--;
    }
    return "NESTO{".indexOf(text.charAt(last)) >= 0;
  }

  private int find(Pattern pattern, int from, int to) {
    Matcher matcher = pattern.matcher(text).region(from, to);
    return matcher.find() ? matcher.start() : -1;
  }

  private void bits() {
    Matcher literal = BITS.matcher(text).region(at, limit);
    if (!literal.lookingAt()) {
      sign();
      return;
    }
    boolean binary = literal.group(1) != null;
    String digits = literal.group(binary ? 1 : 2).replaceAll("\\s", "");
    add(binary ? Token.Type.BINARY : Token.Type.HEX, digits, literal.end());
  }

  private void sign() {
    for (String assignment : List.of("::=", ":: =", ":=")) {
      if (text.startsWith(assignment, at)) {
        add(Token.Type.SIGN, "::=", at + assignment.length());
        return;
      }
    }
    int end = at + (text.startsWith("..", at) ? 2 : 1);
    add(Token.Type.SIGN, text.substring(at, end), end);
  }

  private void add(Token.Type type, String content, int end) {
    if (tokens.size() >= Limits.TOKENS) {
      throw new SyntaxError(line, "it is longer than the limit of " + Limits.TOKENS + " tokens");
    }
    tokens.add(new Token(type, content, line));
    moveTo(end);
  }

  private void moveTo(int position) {
    for (int end = Math.min(position, limit); at < end; at++) {
      if (text.charAt(at) == '\n') {
        line++;
      }
    }
  }
}
