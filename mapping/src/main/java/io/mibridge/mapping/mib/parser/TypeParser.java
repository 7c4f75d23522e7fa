package io.mibridge.mapping.mib.parser;

import io.mibridge.mapping.mib.parser.ParsedModule.Bounds;
import io.mibridge.mapping.mib.parser.ParsedModule.WrittenType;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads what follows SYNTAX, or the right side of a type assignment. */
final class TypeParser {
  private TypeParser() {}

  static WrittenType read(Cursor in, Warnings warnings) {
    int tag = in.peek().is("[") ? tag(in.bracketed("[", "]", warnings)) : -1;
    in.take("IMPLICIT");
    String name = typeName(in);
    SortedMap<Long, String> labels = Collections.emptySortedMap();
    List<Bounds> bounds = List.of();
    if (name.equals(WrittenType.TABLE)) {
      in.take("OF");
      if (!in.atClause()) {
        in.next();
      }
    }
    while (true) {
      if (in.peek().is("{")) {
        List<Token> inside = in.bracketed("{", "}", warnings);
        boolean members = name.equals(WrittenType.ROW) || name.equals("CHOICE");
        labels = members ? labels : labels(new Cursor(inside), warnings);
      } else if (in.peek().is("(")) {
        bounds = bounds(new Cursor(in.bracketed("(", ")", warnings)), warnings);
      } else if (!in.take("SIZE")) {
        return new WrittenType(name, tag, bounds, labels);
      }
    }
  }

  /** A type's name, which may have two words. */
  static String typeName(Cursor in) {
    String first = in.name("a type");
    String second = in.peek().isWord() ? in.peek().text() : "";
    for (String pair :
        List.of("OCTET STRING", "OBJECT IDENTIFIER", "BIT STRING", WrittenType.TABLE)) {
      if (pair.equalsIgnoreCase(first + " " + second)) {
        in.next();
        return pair;
      }
    }
    return first;
  }

  private static int tag(List<Token> inside) {
    BigInteger number =
        inside.size() == 2 && inside.get(0).is("APPLICATION") ? inside.get(1).number() : null;
    return number == null || number.bitLength() > 5 ? -1 : number.intValue();
  }

  /** Commas do not matter, and a label is whatever stands before its number, as in 10/100(3). */
  private static SortedMap<Long, String> labels(Cursor in, Warnings warnings) {
    SortedMap<Long, String> labels = new TreeMap<>();
    Set<String> used = new HashSet<>();
    StringBuilder label = new StringBuilder();
    while (in.hasMore()) {
      Token token = in.next();
      BigInteger number = token.is("(") && in.peek(1).is(")") ? in.peek().number() : null;
      if (number != null) {
        in.next();
        in.next();
        if (label.isEmpty() || number.bitLength() > Integer.SIZE) {
          warnings.add(token.line(), "the value " + number + " has no label or is too large");
        } else if (labels.containsKey(number.longValue())) {
          warnings.add(token.line(), "the value " + number + " has two labels; the first is used");
        } else {
          // Two values must never read the same.
          while (!used.add(label.toString())) {
            warnings.add(token.line(), "the label '" + label + "' is repeated; its value is added");
            label.append('-').append(number);
          }
          labels.put(number.longValue(), label.toString());
        }
        label.setLength(0);
      } else if (token.is(",") || token.is(";") || token.type() == Token.Type.STRING) {
        label.setLength(0);
      } else {
        boolean sameLine = in.peek(-2).line() == token.line();
        label.setLength(sameLine && label.length() < Limits.WORD_LENGTH ? label.length() : 0);
        label.append(token.text());
      }
    }
    return Collections.unmodifiableSortedMap(labels);
  }

  private static List<Bounds> bounds(Cursor in, Warnings warnings) {
    List<Bounds> bounds = new ArrayList<>();
    try {
      while (in.hasMore()) {
        if (in.take("SIZE") || in.take("(") || in.take(")") || in.take("|") || in.take(",")) {
          continue;
        }
        BigInteger min = bound(in);
        BigInteger max = min;
        if (in.take("..")) {
          in.take(".");
          max = bound(in);
        }
        boolean reversed = min != null && max != null && min.compareTo(max) > 0;
        if (reversed) {
          throw new SyntaxError(in.peek(-1).line(), min + " is above " + max);
        }
        bounds.add(new Bounds(min, max));
      }
    } catch (SyntaxError e) {
      warnings.add(e.line(), "a range is ignored: " + e.getMessage());
      return List.of();
    }
    return List.copyOf(bounds);
  }

  private static @Nullable BigInteger bound(Cursor in) {
    if (in.take("MIN") || in.take("MAX")) {
      return null;
    }
    if (in.peek().number() == null) {
      throw in.expected("a number");
    }
    return in.next().number();
  }
}
