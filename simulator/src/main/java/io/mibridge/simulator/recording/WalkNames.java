package io.mibridge.simulator.recording;

import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibModule;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.mib.ValueText;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Undoes what {@code snmpwalk} does with the MIBs that it has loaded. */
final class WalkNames {
  private static final Pattern NAMED = Pattern.compile("(?:([\\w-]+)::)?([A-Za-z][\\w-]*)(.*)");
  private static final Pattern PART = Pattern.compile("\\.(?:\"([^\"]*)\"|'([^']*)'|([\\w-]+))");

  private static final Pattern NUMERIC = Pattern.compile("[.\\d]+");

  /** Names that every walk uses, from modules that a catalog need not hold. */
  private static final Map<String, Oid> ROOTS =
      Map.of(
          "iso", Oid.of(1),
          "ccitt", Oid.of(0),
          "zeroDotZero", Oid.of(0, 0),
          "mib-2", Oid.parse("1.3.6.1.2.1"),
          "transmission", Oid.parse("1.3.6.1.2.1.10"),
          "experimental", Oid.parse("1.3.6.1.3"),
          "enterprises", Oid.parse("1.3.6.1.4.1"),
          "snmpModules", Oid.parse("1.3.6.1.6.3"),
          "sysUpTimeInstance", Oid.parse("1.3.6.1.2.1.1.3.0"));

  private final @Nullable MibCatalog mibs;
  private final Map<String, MibObject> anyModule = new HashMap<>();

  WalkNames(@Nullable MibCatalog mibs) {
    this.mibs = mibs;
  }

  Oid oid(String printed) {
    if (NUMERIC.matcher(printed).matches()) {
      return Values.oid(printed);
    }
    Matcher named = NAMED.matcher(printed);
    if (!named.matches()) {
      throw new IllegalArgumentException("not an OID or a name; walk with -On");
    }
    Oid root = ROOTS.get(named.group(2));
    if (root != null) {
      return root.append(index(named.group(3), List.of()));
    }
    MibObject object = object(named.group(1), named.group(2));
    return object.oid().append(index(named.group(3), object.index()));
  }

  private MibObject object(@Nullable String moduleName, String name) {
    MibModule module = mibs == null || moduleName == null ? null : mibs.module(moduleName);
    MibObject object = module == null ? null : module.object(name);
    // Net-SNMP credits an object to whichever module it read last, such as RFC1213-MIB.
    object = object != null ? object : everything().get(name);
    if (object == null) {
      throw new IllegalArgumentException(
          "no loaded MIB defines " + name + "; load its module, or walk with -On");
    }
    return object;
  }

  private Map<String, MibObject> everything() {
    if (anyModule.isEmpty() && mibs != null) {
      for (String name : mibs.moduleNames()) {
        MibModule module = mibs.module(name);
        if (module != null) {
          module.objects().forEach(object -> anyModule.putIfAbsent(object.name(), object));
        }
      }
    }
    return anyModule;
  }

  /** Index values may be numbers, labels, "strings with a length" and 'strings without'. */
  private static Oid index(String text, List<MibObject.IndexPart> parts) {
    Oid index = Oid.EMPTY;
    Matcher part = PART.matcher(text);
    for (int at = 0; at < text.length(); at = part.end()) {
      if (!part.region(at, text.length()).lookingAt() || index.length() > Oid.MAX_LENGTH) {
        throw new IllegalArgumentException("the index cannot be read; walk with -On");
      }
      if (part.group(3) != null) {
        index = index.append(arc(part.group(3), parts));
      } else {
        boolean counted = part.group(1) != null;
        Oid string = string(counted ? part.group(1) : part.group(2), parts);
        index = (counted ? index.append(string.length()) : index).append(string);
      }
    }
    return index;
  }

  private static long arc(String word, List<MibObject.IndexPart> parts) {
    if (Character.isDigit(word.charAt(0))) {
      return Oid.parse(word).arc(0);
    }
    List<Long> meanings =
        parts.stream()
            .flatMap(part -> part.object().requireSyntax().labels().entrySet().stream())
            .filter(label -> label.getValue().equals(word))
            .map(Map.Entry::getKey)
            .distinct()
            .toList();
    if (meanings.size() != 1) {
      throw new IllegalArgumentException("the index label " + word + " is unclear; walk with -On");
    }
    return meanings.get(0);
  }

  private static Oid string(String text, List<MibObject.IndexPart> parts) {
    if (parts.stream().anyMatch(part -> part.object().requireSyntax().is("InetAddress"))) {
      if (text.matches("\\d{1,3}(\\.\\d{1,3}){3}")) {
        return Oid.parse(text);
      }
      if (text.matches("\\p{XDigit}{2}(:\\p{XDigit}{2}){15}")) {
        Octets address = Values.hex(text);
        return Oid.of(IntStream.range(0, 16).map(address::at).toArray());
      }
      throw new IllegalArgumentException("the address in the index cannot be read; walk with -On");
    }
    if (text.contains(".") || text.contains("\\")) {
      throw new IllegalArgumentException("a dot in an index may stand for any byte; walk with -On");
    }
    return Oid.of(text.chars().toArray());
  }

  /** Whether Net-SNMP knew this instance to be text, so that any quotes belong to the value. */
  boolean isPrintedAsText(String printed) {
    Matcher named = NAMED.matcher(printed);
    MibModule module =
        mibs != null && named.matches() && named.group(1) != null
            ? mibs.module(named.group(1))
            : null;
    MibObject object = module == null ? null : module.object(named.group(2));
    Syntax syntax = object == null ? null : object.syntax();
    return syntax != null && ValueText.isText(syntax);
  }

  /** The bytes behind a string without quotes, which was printed by its DISPLAY-HINT. */
  Octets hinted(Oid oid, String text, Lines lines) {
    MibObject object = mibs == null || everything().isEmpty() ? null : mibs.nearest(oid);
    Syntax syntax = object == null ? null : object.syntax();
    String hint = syntax == null ? "" : syntax.displayHint();
    if (text.isEmpty() || (syntax != null && ValueText.isText(syntax))) {
      return Octets.of(lines.bytes(text));
    }
    boolean colonHex = text.matches("\\p{XDigit}{1,2}+(?::\\p{XDigit}{1,2}+)++");
    boolean address = hint.equals("1x:") || (syntax != null && syntax.is("PhysAddress"));
    if (address && (colonHex || text.length() <= 2)) {
      return Values.hex(text.replaceAll("\\b(\\p{XDigit})\\b", "0$1"));
    }
    if (hint.isEmpty() && !text.matches("[\\p{XDigit}.,+-]*+:[\\p{XDigit}:.,+-]++")) {
      return Octets.of(lines.bytes(text));
    }
    throw new IllegalArgumentException("a display hint hides the bytes; walk with -On -m ''");
  }
}
