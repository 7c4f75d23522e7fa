package io.mibridge.mapping.mib.parser;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * A module as written.
 *
 * @param revision LAST-UPDATED as {@code YYYY-MM-DD}, or empty
 * @param imports by imported name
 */
public record ParsedModule(
    String name,
    String revision,
    Map<String, Import> imports,
    Map<String, TypeDefinition> types,
    List<Node> nodes) {

  public record Import(String module, int line) {}

  public record TypeDefinition(String name, int line, String displayHint, WrittenType type) {}

  /**
   * A type as written. Built-in types of two words are named with one space between them.
   *
   * @param tag the number in {@code [APPLICATION n]}, or -1
   */
  public record WrittenType(
      String name, int tag, List<Bounds> bounds, SortedMap<Long, String> labels) {
    public static final String TABLE = "SEQUENCE OF";
    public static final String ROW = "SEQUENCE";
  }

  /** A range or size. A null end is MIN or MAX. */
  public record Bounds(@Nullable BigInteger min, @Nullable BigInteger max) {}

  /** One piece of an OID value: {@code name}, {@code name(3)} or {@code 3}. */
  public record Arc(@Nullable String name, @Nullable Long number) {}

  /** An object's name or, in SMIv1, a type's. */
  public record Index(String name, boolean implied) {}

  public enum Macro {
    OBJECT,
    NOTIFICATION,
    OTHER
  }

  /** A definition that has an OID. Clauses that it lacks are null or empty. */
  public record Node(
      String name,
      int line,
      Macro macro,
      List<Arc> oid,
      @Nullable WrittenType type,
      String access,
      List<Index> index,
      @Nullable String augments,
      List<String> objects,
      List<Token> defaultValue) {}
}
