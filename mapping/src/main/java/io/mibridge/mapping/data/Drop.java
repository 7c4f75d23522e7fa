package io.mibridge.mapping.data;

import java.util.Locale;

/**
 * Something that a device gave and that was left out.
 *
 * @param subject the MIB object or the leaf concerned
 */
public record Drop(Reason reason, String subject) {
  public enum Reason {
    /** The varbind did not decode, or the agent answered it with an error. */
    UNREADABLE,
    /** The value is not of a type or size that its object can have. */
    WRONG_TYPE,
    /** The leaf's type has no room for the value, or no label for it. */
    DOES_NOT_FIT,
    /** The value stands in for one that the device does not tell. */
    PLACEHOLDER,
    /** A row whose index does not follow its table's INDEX clause. */
    BAD_INDEX,
    /** A row whose list key cannot be worked out. */
    NO_KEY,
    /** A row with the same list key as an earlier one. */
    DUPLICATE_KEY;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
