package io.mibridge.mapping.mib.parser;

import java.util.List;

/** A position in a run of tokens. Past the end it sees END tokens. */
final class Cursor {
  private final List<Token> tokens;
  private final Token end;
  private int at;

  Cursor(List<Token> tokens) {
    this.tokens = tokens;
    int line = tokens.isEmpty() ? 0 : tokens.get(tokens.size() - 1).line();
    this.end = new Token(Token.Type.END, "", line);
  }

  boolean hasMore() {
    return at < tokens.size();
  }

  int position() {
    return at;
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    int position = at + ahead;
    return position >= 0 && position < tokens.size() ? tokens.get(position) : end;
  }

  Token next() {
    return hasMore() ? tokens.get(at++) : end;
  }

  boolean take(String keyword) {
    boolean found = peek().is(keyword);
    at += found ? 1 : 0;
    return found;
  }

  /** A name, without the {@code MODULE.} that may lead it. */
  String name(String what) {
    if (!peek().isWord() || atClause()) {
      throw expected(what);
    }
    if (peek(1).is(".") && peek(2).isWord() && Character.isUpperCase(peek().text().charAt(0))) {
      at += 2;
    }
    return next().text();
  }

  /** Whether a clause or the value starts here, which ends whatever was left open. */
  boolean atClause() {
    Token token = peek();
    return !hasMore()
        || token.is("::=")
        || (token.isWord() && Keywords.CLAUSES.contains(token.text()) && !peek(1).is("("));
  }

  /** The tokens between the bracket here and its partner. */
  List<Token> bracketed(String open, String close, Warnings warnings) {
    int line = peek().line();
    if (!take(open)) {
      throw expected("'" + open + "'");
    }
    int start = at;
    int depth = 1;
    while (!atClause()) {
      Token token = next();
      depth += token.is(open) ? 1 : token.is(close) ? -1 : 0;
      if (depth == 0) {
        return tokens.subList(start, at - 1);
      }
      if (depth > Limits.NESTING) {
        throw new SyntaxError(line, "brackets nest deeper than the limit of " + Limits.NESTING);
      }
    }
    warnings.add(line, "'" + open + "' is never closed");
    return tokens.subList(start, at);
  }

  SyntaxError expected(String what) {
    return new SyntaxError(peek().line(), "expected " + what + ", found " + peek().describe());
  }
}
