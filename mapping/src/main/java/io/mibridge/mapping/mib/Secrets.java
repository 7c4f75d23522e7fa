package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.MibObject.IndexPart;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.WireType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The subtrees that hold keys and passwords: those listed, and those that users' modules name. */
final class Secrets {
  private static final List<Oid> LISTED =
      DataFile.firstColumn("secret-objects.txt").stream().map(Oid::parse).toList();
  private static final List<List<String>> RULES = DataFile.rows("secret-names.txt");
  private static final Pattern ALWAYS = rule("always");
  private static final Pattern LIKELY = rule("likely");
  private static final Pattern UNLESS = rule("unless");
  private static final Pattern HARMLESS_TYPE = rule("harmless-type");
  private static final Pattern WORD_BREAK =
      Pattern.compile("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[_-]");

  /** No member leads another, so only the floor of an OID can lead it. */
  private volatile NavigableSet<Oid> roots = outermost(LISTED);

  boolean cover(Oid oid) {
    Oid floor = roots.floor(oid);
    return floor != null && oid.startsWith(floor);
  }

  /** Callers hold the library's lock. */
  void addNamedIn(MibModule module) {
    List<Oid> found = new ArrayList<>();
    for (MibObject object : module.objects()) {
      // A secret in an index is in the OID of every column.
      if (isNamedAsSecret(object)
          || (object.kind() == MibObject.Kind.ROW
              && object.index().stream()
                  .map(IndexPart::object)
                  .anyMatch(Secrets::isNamedAsSecret))) {
        found.add(object.oid());
      }
    }
    if (!found.isEmpty()) {
      found.addAll(roots);
      roots = outermost(found);
    }
  }

  static boolean isNamedAsSecret(MibObject object) {
    Syntax syntax = object.syntax();
    if (syntax == null
        || syntax.bits()
        || !syntax.type().isOctets()
        || syntax.type() == WireType.IP_ADDRESS) {
      return false;
    }
    if (syntax.conventions().stream().anyMatch(c -> HARMLESS_TYPE.matcher(words(c)).find())) {
      return false;
    }
    String module = words(object.module());
    return Stream.concat(Stream.of(object.name()), syntax.conventions().stream())
        .map(Secrets::words)
        .anyMatch(
            name ->
                ALWAYS.matcher(name).find()
                    || (LIKELY.matcher(name).find()
                        && !UNLESS.matcher(module + "-" + name).find()));
  }

  /** {@code isisCircL1AuthKey} as {@code isis-circ-l1-auth-key}. */
  private static String words(String name) {
    return WORD_BREAK.matcher(name).replaceAll("-").toLowerCase(Locale.ROOT);
  }

  private static Pattern rule(String kind) {
    return Pattern.compile(
        RULES.stream()
            .filter(row -> row.get(0).equals(kind))
            .map(row -> row.get(1))
            .collect(Collectors.joining("|")));
  }

  private static NavigableSet<Oid> outermost(Collection<Oid> oids) {
    NavigableSet<Oid> kept = new TreeSet<>();
    for (Oid oid : new TreeSet<>(oids)) {
      if (kept.isEmpty() || !oid.startsWith(kept.last())) {
        kept.add(oid);
      }
    }
    return kept;
  }
}
