package io.mibridge.mapping.mib.parser;

import io.mibridge.mapping.mib.parser.ParsedModule.Arc;
import io.mibridge.mapping.mib.parser.ParsedModule.Index;
import io.mibridge.mapping.mib.parser.ParsedModule.Macro;
import io.mibridge.mapping.mib.parser.ParsedModule.Node;
import io.mibridge.mapping.mib.parser.ParsedModule.WrittenType;
import io.mibridge.mapping.smi.Oid;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one definition that has an OID. Clauses may come in any order, or not at all. */
final class NodeParser {
  private final Cursor in;
  private final Warnings warnings;
  private @Nullable WrittenType type;
  private @Nullable String augments;
  private String access = "";
  private List<Index> index = List.of();
  private List<String> objects = List.of();
  private List<Token> defaultValue = List.of();
  private List<Arc> enterprise = List.of();

  private NodeParser(Cursor in, Warnings warnings) {
    this.in = in;
    this.warnings = warnings;
  }

  /** Leaves the cursor after the definition's value. */
  static Node read(Cursor in, Warnings warnings) {
    return new NodeParser(in, warnings).node();
  }

  private Node node() {
    Token name = in.next();
    boolean trap = in.peek().is("TRAP-TYPE");
    Macro macro =
        trap || in.peek().is("NOTIFICATION-TYPE")
            ? Macro.NOTIFICATION
            : in.peek().is("OBJECT-TYPE") || in.peek().is("SYNTAX") ? Macro.OBJECT : Macro.OTHER;
    while (!in.take("::=")) {
      if (!in.hasMore()) {
        throw in.expected("'::=' and its OID");
      }
      Token keyword = in.next();
      // The SYNTAX and DEFVAL clauses of conformance macros describe other objects.
      if (macro != Macro.OTHER && keyword.isWord()) {
        try {
          clause(keyword.text());
        } catch (SyntaxError e) {
          warnings.add(e.line(), keyword.text() + " of " + name.text() + ": " + e.getMessage());
        }
      }
    }
    List<Arc> oid = trap && !in.peek().is("{") ? trapOid() : oid();
    return new Node(
        name.text(), name.line(), macro, oid, type, access, index, augments, objects, defaultValue);
  }

  private void clause(String keyword) {
    switch (keyword) {
      case "SYNTAX" -> type = type == null ? TypeParser.read(in, warnings) : type;
      case "ACCESS", "MAX-ACCESS" -> access = in.name("an access");
      case "INDEX" -> index = index(braces());
      case "AUGMENTS" -> augments = braces().name("a row");
      case "OBJECTS", "VARIABLES" -> objects = index(braces()).stream().map(Index::name).toList();
      case "DEFVAL" -> defaultValue = List.copyOf(in.bracketed("{", "}", warnings));
      case "ENTERPRISE" ->
          enterprise = in.peek().is("{") ? oid() : List.of(new Arc(in.name("an OID"), null));
      default -> {}
    }
  }

  private Cursor braces() {
    return new Cursor(in.bracketed("{", "}", warnings));
  }

  private List<Index> index(Cursor list) {
    List<Index> parts = new ArrayList<>();
    while (list.hasMore()) {
      if (!list.take(",")) {
        boolean implied = list.take("IMPLIED");
        parts.add(new Index(TypeParser.read(list, warnings).name(), implied));
      }
    }
    return List.copyOf(parts);
  }

  /** RFC 3584 section 2.1.2: the enterprise, a zero, the trap's number. */
  private List<Arc> trapOid() {
    if (enterprise.isEmpty()) {
      throw new SyntaxError(in.peek().line(), "it has no ENTERPRISE");
    }
    List<Arc> arcs = new ArrayList<>(enterprise);
    arcs.add(new Arc(null, 0L));
    arcs.add(new Arc(null, arc(in)));
    return arcs;
  }

  private List<Arc> oid() {
    Cursor value = braces();
    List<Arc> arcs = new ArrayList<>();
    while (value.hasMore()) {
      if (value.take(",") || value.take(".")) {
        continue;
      }
      String name = value.peek().isWord() ? value.name("a name") : null;
      if (name == null) {
        arcs.add(new Arc(null, arc(value)));
      } else if (value.take("(")) {
        arcs.add(new Arc(name, arc(value)));
        value.take(")");
      } else {
        arcs.add(new Arc(name, null));
      }
      if (arcs.size() > Oid.MAX_LENGTH) {
        throw new SyntaxError(
            value.peek().line(), "its OID is longer than the limit of " + Oid.MAX_LENGTH + " arcs");
      }
    }
    if (arcs.isEmpty()) {
      throw new SyntaxError(in.peek(-1).line(), "its OID is empty");
    }
    return List.copyOf(arcs);
  }

  private static long arc(Cursor in) {
    BigInteger number = in.peek().number();
    if (number == null || number.signum() < 0 || number.bitLength() > Integer.SIZE) {
      throw in.expected("a number from 0 to 4294967295");
    }
    in.next();
    return number.longValue();
  }
}
