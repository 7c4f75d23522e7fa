package io.mibridge.mapping.mib.parser;

/** Text that cannot be read. It costs the definition, or from the lexer the module. */
final class SyntaxError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int line;

  SyntaxError(int line, String message) {
    super(message, null, false, false);
    this.line = line;
  }

  int line() {
    return line;
  }
}
