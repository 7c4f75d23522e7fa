package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.MibObject.IndexPart;
import io.mibridge.mapping.mib.MibObject.Kind;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.text.Nearest;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** OIDs to and from names such as {@code BGP4-MIB::bgpPeerState[bgpPeerRemoteAddr=192.0.2.7]}. */
public final class OidNames {
  private static final Pattern NAME =
      Pattern.compile("(?:([\\w.-]++)::)?([\\w-]++)(\\.[0-9.]++|\\[.*+)?", Pattern.DOTALL);
  private static final Pattern KEY = Pattern.compile("\\[([\\w-]++)=((?:[^\\]\\\\]|\\\\.)*+)]");

  private OidNames() {}

  /**
   * By the nearest object among the modules compiled so far. An index that decodes shows as keys.
   */
  public static String format(MibCatalog catalog, Oid oid) {
    MibObject object = catalog.nearest(oid);
    if (object == null) {
      return oid.toString();
    }
    Oid rest = oid.suffix(object.oid().length());
    if (rest.length() == 0) {
      return object.qualifiedName();
    }
    String keys = object.kind() == Kind.COLUMN ? keys(object.index(), rest) : null;
    return object.qualifiedName() + (keys == null ? "." + rest : keys);
  }

  /**
   * Reads {@code name} or {@code MODULE::name}, then arcs or leading keys. A bare name is looked
   * for in every module, which compiles them all.
   *
   * @throws IllegalArgumentException naming the cause
   */
  public static Oid parse(MibCatalog catalog, String text) {
    Matcher name = NAME.matcher(text);
    if (!name.matches()) {
      throw new IllegalArgumentException("expected an OID or a name such as IF-MIB::ifDescr.3");
    }
    MibObject object = find(catalog, name.group(1), name.group(2));
    String rest = Objects.requireNonNullElse(name.group(3), "");
    return object.oid().append(rest.startsWith("[") ? index(object, rest) : Oid.parse(rest));
  }

  private static @Nullable String keys(List<IndexPart> parts, Oid index) {
    IndexCodec.Decoded decoded = IndexCodec.decodeLenient(parts, index);
    if (decoded == null) {
      return null;
    }
    StringBuilder keys = new StringBuilder();
    for (int i = 0; i < parts.size(); i++) {
      MibObject key = parts.get(i).object();
      String text =
          ValueText.format(
              key.requireSyntax(),
              decoded.values().get(i),
              addressType(parts, decoded.values(), key));
      if (text == null || text.chars().anyMatch(Character::isISOControl)) {
        return null;
      }
      keys.append('[').append(key.name()).append('=');
      keys.append(text.replace("\\", "\\\\").replace("]", "\\]")).append(']');
    }
    return keys.toString();
  }

  private static Oid index(MibObject column, String keys) {
    if (column.kind() != Kind.COLUMN) {
      throw new IllegalArgumentException(column.name() + " is not a column, so it has no keys");
    }
    List<IndexPart> parts = column.index();
    List<SnmpValue> values = new ArrayList<>();
    Matcher key = KEY.matcher(keys);
    for (int at = 0; at < keys.length(); at = key.end()) {
      MibObject next = values.size() < parts.size() ? parts.get(values.size()).object() : null;
      if (next == null
          || !key.region(at, keys.length()).lookingAt()
          || !key.group(1).equals(next.name())) {
        throw new IllegalArgumentException(
            "the keys are, in order, "
                + parts.stream()
                    .map(p -> "[" + p.object().name() + "=...]")
                    .collect(Collectors.joining()));
      }
      String text = key.group(2).replaceAll("\\\\(.)", "$1");
      values.add(ValueText.parse(next.requireSyntax(), text, addressType(parts, values, next)));
    }
    return IndexCodec.encode(parts, values);
  }

  private static @Nullable String addressType(
      List<IndexPart> parts, List<SnmpValue> values, MibObject key) {
    MibObject type = ValueText.addressTypeOf(key);
    for (int i = 0; i < values.size() && !parts.get(i).object().equals(key); i++) {
      if (parts.get(i).object().equals(type)) {
        return ValueText.format(parts.get(i).object().requireSyntax(), values.get(i));
      }
    }
    return null;
  }

  private static MibObject find(MibCatalog catalog, @Nullable String moduleName, String name) {
    if (moduleName != null && !catalog.moduleNames().contains(moduleName)) {
      throw new IllegalArgumentException(
          "there is no module " + moduleName + Nearest.hint(moduleName, catalog.moduleNames()));
    }
    List<MibObject> found = new ArrayList<>();
    List<MibModule> searched = new ArrayList<>();
    for (String candidate : moduleName == null ? catalog.moduleNames() : List.of(moduleName)) {
      MibModule module = catalog.module(candidate);
      if (module != null) {
        searched.add(module);
        MibObject object = module.object(name);
        if (object != null) {
          found.add(object);
        }
      }
    }
    if (found.isEmpty()) {
      List<String> names =
          searched.stream().flatMap(m -> m.objects().stream()).map(MibObject::name).toList();
      throw new IllegalArgumentException("there is no object " + name + Nearest.hint(name, names));
    }
    if (found.stream().map(MibObject::oid).distinct().count() > 1) {
      throw new IllegalArgumentException(
          "the name is ambiguous; use one of "
              + found.stream().map(MibObject::qualifiedName).collect(Collectors.joining(", ")));
    }
    return found.get(0);
  }
}
