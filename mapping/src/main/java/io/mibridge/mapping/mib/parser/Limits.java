package io.mibridge.mapping.mib.parser;

/** What the compiler refuses. Each is far above any published module that we know. */
public final class Limits {
  public static final int FILE_MEBIBYTES = 32;
  public static final int FILE_BYTES = FILE_MEBIBYTES << 20;

  public static final int MODULES_A_FILE = 10_000;

  /** Words, numbers, strings and signs in one module. */
  public static final int TOKENS = 1_000_000;

  /** Open brackets in one definition. */
  public static final int NESTING = 32;

  /** Characters in a name or a number. */
  public static final int WORD_LENGTH = 256;

  /** Definitions that each need the next: parents of an OID, conventions of a type, AUGMENTS. */
  public static final int CHAIN = 160;

  public static final int WARNINGS_A_MODULE = 100;

  private Limits() {}
}
