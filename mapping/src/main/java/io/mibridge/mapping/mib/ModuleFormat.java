package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.CompiledModule.Definition;
import io.mibridge.mapping.mib.CompiledModule.IndexReference;
import io.mibridge.mapping.mib.CompiledModule.Reference;
import io.mibridge.mapping.mib.MibObject.Access;
import io.mibridge.mapping.mib.MibObject.Kind;
import io.mibridge.mapping.mib.Syntax.Range;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A compiled module as text: one definition a line, its fields between tabs.
 *
 * <pre>
 * mibridge-mib   version  module  revision
 * TYPE           name  syntax
 * NODE, TABLE    name  oid
 * ROW            name  oid  index  augments
 * SCALAR, COLUMN name  oid  access  syntax  [=default]
 * NOTIFICATION   name  oid  objects
 * </pre>
 *
 * A syntax is {@code type;conventions;ranges;labels;hint}. A star marks an IMPLIED index.
 */
final class ModuleFormat {
  private static final String MAGIC = "mibridge-mib";
  private static final String VERSION = "1";

  private final String module;
  private final Map<String, Syntax> syntaxes = new HashMap<>();

  private ModuleFormat(String module) {
    this.module = module;
  }

  static String write(CompiledModule module) {
    ModuleFormat format = new ModuleFormat(module.name());
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of(MAGIC, VERSION, module.name(), module.revision()));
    module.types().forEach((name, type) -> lines.add(List.of("TYPE", name, text(type))));
    module.definitions().forEach(definition -> lines.add(format.fields(definition)));
    return lines.stream()
        .map(fields -> String.join("\t", fields).stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  static CompiledModule read(String text) {
    List<String> lines = text.lines().toList();
    String[] header = lines.get(0).split("\t", -1);
    if (!header[0].equals(MAGIC) || !field(header, 1).equals(VERSION)) {
      throw new IllegalArgumentException("not version " + VERSION + " of the compiled MIB format");
    }
    ModuleFormat format = new ModuleFormat(header[2]);
    SortedMap<String, Syntax> types = new TreeMap<>();
    List<Definition> definitions = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] fields = line.split("\t", -1);
      if (fields[0].equals("TYPE")) {
        types.put(fields[1], format.syntax(fields[2]));
      } else {
        definitions.add(format.definition(fields));
      }
    }
    return new CompiledModule(header[2], field(header, 3), types, definitions);
  }

  private List<String> fields(Definition d) {
    List<String> fields = new ArrayList<>(List.of(d.kind().name(), d.name(), d.oid().toString()));
    Syntax syntax = d.syntax();
    if (syntax != null) {
      fields.addAll(List.of(d.access().name(), text(syntax), text(d.defaultValue())));
    } else if (d.kind() == Kind.ROW) {
      Reference augments = d.augments();
      fields.add(join(d.index(), part -> (part.implied() ? "*" : "") + text(part.object())));
      fields.add(augments == null ? "" : text(augments));
    } else {
      fields.add(join(d.objects(), this::text));
    }
    return fields;
  }

  private Definition definition(String[] fields) {
    Kind kind = Kind.valueOf(fields[0]);
    boolean valued = kind == Kind.SCALAR || kind == Kind.COLUMN;
    Syntax syntax = valued ? syntax(fields[4]) : null;
    return new Definition(
        fields[1],
        Oid.parse(fields[2]),
        kind,
        valued ? Access.valueOf(fields[3]) : Access.NOT_ACCESSIBLE,
        syntax,
        syntax == null || fields.length < 6 ? null : value(syntax.type(), fields[5].substring(1)),
        kind == Kind.ROW ? split(fields[3], this::indexPart) : List.of(),
        kind == Kind.ROW && fields.length > 4 ? reference(fields[4]) : null,
        kind == Kind.NOTIFICATION ? split(field(fields, 3), this::reference) : List.of());
  }

  private String text(Reference reference) {
    return (reference.module().equals(module) ? "" : reference.module() + "::") + reference.name();
  }

  private Reference reference(String text) {
    int colons = text.indexOf("::");
    return colons < 0
        ? new Reference(module, text)
        : new Reference(text.substring(0, colons), text.substring(colons + 2));
  }

  private IndexReference indexPart(String text) {
    boolean implied = text.startsWith("*");
    return new IndexReference(reference(text.substring(implied ? 1 : 0)), implied, null);
  }

  private static String text(Syntax syntax) {
    return String.join(
        ";",
        syntax.bits() ? "BITS" : syntax.type().name(),
        String.join(",", syntax.conventions()),
        join(syntax.ranges(), range -> range.min() + ":" + range.max()),
        join(List.copyOf(syntax.labels().entrySet()), e -> e.getValue() + "=" + e.getKey()),
        syntax.displayHint().isEmpty() ? "" : '"' + syntax.displayHint() + '"');
  }

  private Syntax syntax(String text) {
    return syntaxes.computeIfAbsent(text, ModuleFormat::parseSyntax);
  }

  private static Syntax parseSyntax(String text) {
    String[] parts = text.split(";", 5);
    SortedMap<Long, String> labels = new TreeMap<>();
    for (String label : split(parts[3], Function.identity())) {
      int equals = label.lastIndexOf('=');
      labels.put(Long.valueOf(label.substring(equals + 1)), label.substring(0, equals));
    }
    boolean bits = parts[0].equals("BITS");
    return new Syntax(
        bits ? WireType.OCTET_STRING : WireType.valueOf(parts[0]),
        bits,
        split(parts[1], Function.identity()),
        parts[4].isEmpty() ? "" : parts[4].substring(1, parts[4].length() - 1),
        split(parts[2], ModuleFormat::range),
        labels.isEmpty()
            ? Collections.emptySortedMap()
            : Collections.unmodifiableSortedMap(labels));
  }

  private static Range range(String text) {
    int colon = text.indexOf(':');
    return new Range(
        new BigInteger(text.substring(0, colon)), new BigInteger(text.substring(colon + 1)));
  }

  private static String text(@Nullable SnmpValue value) {
    if (value instanceof SnmpValue.Numeric number) {
      return "=" + number.value();
    }
    if (value instanceof SnmpValue.Binary binary) {
      return "=" + binary.octets();
    }
    return value instanceof SnmpValue.ObjectId id ? "=" + id.oid() : "";
  }

  private static SnmpValue value(WireType type, String text) {
    if (type.isNumeric()) {
      return new SnmpValue.Numeric(type, Long.parseLong(text));
    }
    return type.isOctets()
        ? new SnmpValue.Binary(type, Octets.hex(text))
        : new SnmpValue.ObjectId(Oid.parse(text));
  }

  private static String field(String[] fields, int position) {
    return position < fields.length ? fields[position] : "";
  }

  private static <T> String join(List<T> items, Function<T, String> text) {
    return items.stream().map(text).collect(Collectors.joining(","));
  }

  private static <T> List<T> split(String text, Function<String, T> item) {
    if (text.isEmpty()) {
      return List.of();
    }
    List<T> items = new ArrayList<>();
    for (String part : text.split(",", -1)) {
      items.add(item.apply(part));
    }
    return List.copyOf(items);
  }
}
