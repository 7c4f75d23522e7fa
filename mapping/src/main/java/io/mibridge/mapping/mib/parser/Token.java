package io.mibridge.mapping.mib.parser;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** One word, number, string or sign. Strings come without their quotes. */
public record Token(Type type, String text, int line) {
  public enum Type {
    WORD,
    NUMBER,
    STRING,
    HEX,
    BINARY,
    SIGN,
    END
  }

  /** Whether this is the given keyword or sign. */
  public boolean is(String keyword) {
    return (type == Type.WORD || type == Type.SIGN) && text.equals(keyword);
  }

  public boolean isWord() {
    return type == Type.WORD;
  }

  /** The value of a decimal, hex or binary literal. */
  public @Nullable BigInteger number() {
    if (text.length() > Limits.WORD_LENGTH) {
      return null;
    }
    return switch (type) {
      case NUMBER -> new BigInteger(text);
      case HEX -> new BigInteger("0" + text, 16);
      case BINARY -> new BigInteger("0" + text, 2);
      default -> null;
    };
  }

  String describe() {
    return switch (type) {
      case END -> "the end of the definition";
      case STRING -> "a string";
      default -> "'" + text + "'";
    };
  }
}
