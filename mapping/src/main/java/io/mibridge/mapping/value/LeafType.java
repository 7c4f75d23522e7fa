package io.mibridge.mapping.value;

import io.mibridge.mapping.smi.Octets;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The YANG type of a leaf, or of each member of a leaf-list. It prints as an error names it. */
public sealed interface LeafType {
  /** The same fact in this type's own form; null if the type cannot hold it without loss. */
  @Nullable Value fit(Value value);

  /** Whether RFC 7951 writes this number as a string. */
  default boolean quotes(Value fitted) {
    return false;
  }

  /** The labels that the type allows, if it has labels. */
  default List<String> labels() {
    return List.of();
  }

  /** Whether values are hex digits, which clients write in either case and we serve in lower. */
  default boolean ignoresCase() {
    return false;
  }

  /** For an unsigned type, {@code min} and {@code max} are unsigned too. */
  record Whole(int bits, boolean signed, long min, long max) implements LeafType {
    public static Whole of(int bits, boolean signed) {
      return signed
          ? new Whole(bits, true, -1L << (bits - 1), ~(-1L << (bits - 1)))
          : new Whole(bits, false, 0, -1L >>> (Long.SIZE - bits));
    }

    @Override
    public @Nullable Value fit(Value value) {
      if (value instanceof Value.UInt number) {
        if (signed) {
          return number.value() < 0 ? null : fit(new Value.Int(number.value()));
        }
        boolean within =
            Long.compareUnsigned(number.value(), min) >= 0
                && Long.compareUnsigned(number.value(), max) <= 0;
        return within ? value : null;
      }
      if (value instanceof Value.Int number) {
        if (!signed) {
          return number.value() < 0 ? null : fit(new Value.UInt(number.value()));
        }
        return number.value() >= min && number.value() <= max ? value : null;
      }
      BigDecimal number = Value.numberIn(value);
      Value exact = number == null ? null : Value.of(number);
      return exact == null || exact instanceof Value.Decimal ? null : fit(exact);
    }

    @Override
    public boolean quotes(Value fitted) {
      return bits == Long.SIZE;
    }

    @Override
    public String toString() {
      String name = (signed ? "int" : "uint") + bits;
      String top = signed ? Long.toString(max) : Long.toUnsignedString(max);
      return equals(of(bits, signed)) ? name : name + " from " + min + " to " + top;
    }
  }

  record Decimal(int fractionDigits) implements LeafType {
    @Override
    public @Nullable Value fit(Value value) {
      BigDecimal number = Value.numberIn(value);
      if (number == null) {
        return null;
      }
      boolean fits = Value.of(number.scaleByPowerOfTen(fractionDigits)) instanceof Value.Int;
      return fits ? new Value.Decimal(number) : null;
    }

    @Override
    public boolean quotes(Value fitted) {
      return true;
    }

    @Override
    public String toString() {
      return "decimal64(" + fractionDigits + ")";
    }
  }

  record Bool() implements LeafType {
    @Override
    public @Nullable Value fit(Value value) {
      return switch (value.text()) {
        case "true" -> new Value.Bool(true);
        case "false" -> new Value.Bool(false);
        default -> null;
      };
    }

    @Override
    public String toString() {
      return "boolean";
    }
  }

  record Text(int minLength, int maxLength, TextFormat format) implements LeafType {
    public static final Text ANY = new Text(0, Integer.MAX_VALUE, TextFormat.ANY);

    @Override
    public @Nullable Value fit(Value value) {
      if (value instanceof Value.Many || value instanceof Value.Bytes) {
        return null;
      }
      String text = value.text();
      int length = text.codePointCount(0, text.length());
      if (length < minLength || length > maxLength || !format.allows(text)) {
        return null;
      }
      return value instanceof Value.Text ? value : new Value.Text(text);
    }

    @Override
    public boolean ignoresCase() {
      return format != TextFormat.ANY && format != TextFormat.DOMAIN_NAME;
    }

    @Override
    public String toString() {
      return format.toString();
    }
  }

  record Binary() implements LeafType {
    @Override
    public @Nullable Value fit(Value value) {
      if (value instanceof Value.Text base64) {
        try {
          return new Value.Bytes(Octets.of(Base64.getDecoder().decode(base64.text())));
        } catch (IllegalArgumentException notBase64) {
          return null;
        }
      }
      return value instanceof Value.Bytes ? value : null;
    }

    @Override
    public String toString() {
      return "binary";
    }
  }

  /** An enumeration or an identityref: each label with the value that it stands for. */
  record Labelled(Map<String, Value> values) implements LeafType {
    @Override
    public @Nullable Value fit(Value value) {
      String text = value.text();
      Value exact = values.get(text);
      int colon = text.indexOf(':');
      if (exact == null && colon >= 0) {
        Value identity = values.get(text.substring(colon + 1));
        return identity instanceof Value.Identity ? identity : null;
      }
      return exact;
    }

    @Override
    public List<String> labels() {
      return List.copyOf(values.keySet());
    }

    @Override
    public String toString() {
      return "one of "
          + values.keySet().stream().limit(12).collect(Collectors.joining(", "))
          + (values.size() > 12 ? ", ..." : "");
    }
  }

  record Union(List<LeafType> members) implements LeafType {
    @Override
    public @Nullable Value fit(Value value) {
      for (LeafType member : members) {
        Value fitted = member.fit(value);
        if (fitted != null) {
          return fitted;
        }
      }
      return null;
    }

    @Override
    public boolean quotes(Value fitted) {
      return members.stream()
          .filter(member -> member.fit(fitted) != null)
          .findFirst()
          .map(member -> member.quotes(fitted))
          .orElse(false);
    }

    @Override
    public boolean ignoresCase() {
      return members.stream().allMatch(LeafType::ignoresCase);
    }

    @Override
    public List<String> labels() {
      return members.stream().flatMap(member -> member.labels().stream()).toList();
    }

    @Override
    public String toString() {
      return members.stream().map(LeafType::toString).collect(Collectors.joining(" or "));
    }
  }
}
