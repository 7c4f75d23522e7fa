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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The subtrees that hold keys and passwords: those listed, and those that users' modules name. */
final class Secrets {
  private record Rule(Pattern pattern, @Nullable Pattern unless) {
    boolean matches(String module, String name) {
      return pattern.matcher(name).find()
          && (unless == null || !unless.matcher(module + "-" + name).find());
    }
  }

  private static final List<Oid> LISTED =
      DataFile.firstColumn("secret-objects.txt").stream().map(Oid::parse).toList();
  private static final List<List<String>> RULES = DataFile.rows("secret-names.txt");
  private static final List<Rule> ANYWHERE = rules("secret");
  private static final List<Rule> OUTSIDE_INDEX = rules("secret-unless-index");
  private static final List<Rule> HARMLESS_TYPES = rules("harmless-type");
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
    String module = words(object.module());
    List<String> conventions = syntax.conventions().stream().map(Secrets::words).toList();
    if (matches(HARMLESS_TYPES, module, conventions)) {
      return false;
    }
    List<String> names =
        Stream.concat(Stream.of(words(object.name())), conventions.stream()).toList();
    boolean isIndex = object.index().stream().anyMatch(part -> part.object().equals(object));
    return matches(ANYWHERE, module, names) || (!isIndex && matches(OUTSIDE_INDEX, module, names));
  }

  private static boolean matches(List<Rule> rules, String module, List<String> names) {
    return rules.stream()
        .anyMatch(rule -> names.stream().anyMatch(name -> rule.matches(module, name)));
  }

  /** {@code isisCircL1AuthKey} as {@code isis-circ-l1-auth-key}. */
  private static String words(String name) {
    return WORD_BREAK.matcher(name).replaceAll("-").toLowerCase(Locale.ROOT);
  }

  private static List<Rule> rules(String kind) {
    return RULES.stream()
        .filter(row -> row.get(0).equals(kind))
        .map(
            row ->
                new Rule(
                    Pattern.compile(row.get(1)),
                    row.size() > 2 ? Pattern.compile(row.get(2)) : null))
        .toList();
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
