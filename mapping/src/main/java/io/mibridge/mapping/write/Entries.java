package io.mibridge.mapping.write;

import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.expr.Constant;
import io.mibridge.mapping.expr.NetworkInstanceName;
import io.mibridge.mapping.expr.Reading;
import io.mibridge.mapping.expr.Row;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.ValueText;
import io.mibridge.mapping.read.Binding;
import io.mibridge.mapping.read.KeyFilter;
import io.mibridge.mapping.read.MappedLeaf;
import io.mibridge.mapping.read.Match;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.Origin;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the rows behind entries in a draft, by the expressions that reads use. */
final class Entries {
  private final Draft draft;
  private final IdentityHashMap<Source, Map<String, List<Located>>> listed =
      new IdentityHashMap<>();
  private final List<Located> claimed = new ArrayList<>();
  private Object version;

  Entries(Draft draft) {
    this.draft = draft;
    this.version = draft.namesVersion();
  }

  @Nullable Located find(Place place, Source source) {
    List<Located> found = find(place.tree(), source, place.filter());
    return found.isEmpty() ? null : found.get(0);
  }

  /** Whether any source gives the entry that a place is in. */
  boolean exists(Place place) {
    return place.sources().stream().anyMatch(source -> find(place, source) != null);
  }

  List<Located> find(Tree tree, Source source, KeyFilter filter) {
    List<Located> found = new ArrayList<>();
    for (String context : contexts(source, filter)) {
      List<Oid> named = named(tree, source, filter);
      int before = found.size();
      for (Oid index : named == null ? List.<Oid>of() : named) {
        if (draft.exists(context, source.table(), index)) {
          Located row = draft.naming(context, reading -> locate(source, context, index, reading));
          // Under origin mib, a key has many spellings and only the index counts.
          if (row != null && (tree.origin() == Origin.MIB || filter.allows(row.keys()))) {
            found.add(row);
          }
        }
      }
      if (named == null || (found.size() == before && mayBeSpelledOtherwise(source))) {
        all(source, context).stream().filter(row -> filter.allows(row.keys())).forEach(found::add);
      }
    }
    for (Located row : claimed()) {
      if (row.source().equals(source) && filter.allows(row.keys()) && !found.contains(row)) {
        found.add(row);
      }
    }
    return found;
  }

  /** Notes that a row must give an entry, although it may take its name from a later write. */
  void claim(Located row) {
    claimed.add(row);
  }

  List<Located> claimed() {
    claimed.removeIf(row -> draft.isGone(row.id()));
    return claimed;
  }

  /** The contexts in which the device has this source and the keys allow it an entry. */
  List<String> contexts(Source source, KeyFilter filter) {
    Map<String, String> contexts = new LinkedHashMap<>(Map.of(NetworkInstanceName.DEFAULT, ""));
    if (source.is(Source.Trait.PER_CONTEXT)) {
      contexts.putAll(draft.device().traits().contexts());
    }
    for (Map.Entry<Integer, String> key : filter.values().entrySet()) {
      MappedLeaf leaf = source.keys().get(key.getKey());
      if (leaf.expr() instanceof NetworkInstanceName) {
        contexts.keySet().retainAll(List.of(key.getValue()));
      } else if (leaf.expr() instanceof Constant fixed
          && !fixed.value().text().equals(key.getValue())) {
        return List.of();
      }
    }
    return contexts.values().stream()
        .filter(it -> draft.original(it, reading -> source.guard().holds(Row.ofScalars(), reading)))
        .toList();
  }

  /** The indexes that the keys spell out; null if the table must be searched. */
  static @Nullable List<Oid> named(Tree tree, Source source, KeyFilter filter) {
    SchemaNode entry = source.entry();
    if (!entry.isList()) {
      return null;
    }
    Match key = new Match(entry.keyLeaves().get(entry.keysAbove()), filter, null);
    for (Binding binding : new Query(tree, List.of(key)).selections().get(0).bindings()) {
      if (binding.source().equals(source)) {
        return binding.namedRows();
      }
    }
    return List.of();
  }

  /** Agents differ in how they write a string into an index. */
  private static boolean mayBeSpelledOtherwise(Source source) {
    return source.table().index().stream()
        .anyMatch(part -> part.object().requireSyntax().type() == WireType.OCTET_STRING);
  }

  private List<Located> all(Source source, String context) {
    if (!version.equals(draft.namesVersion())) {
      version = draft.namesVersion();
      listed.clear();
    }
    Map<String, List<Located>> byContext = listed.computeIfAbsent(source, it -> new HashMap<>());
    List<Located> rows = byContext.get(context);
    if (rows == null) {
      rows = draft.naming(context, reading -> list(source, context, reading));
      byContext.put(context, rows);
    }
    return rows;
  }

  private static List<Located> list(Source source, String context, Reading reading) {
    reading.mode(0);
    MibObject status = RowStatus.columnOf(source.table().entry());
    List<Located> rows = new ArrayList<>();
    for (Oid index : source.table().rows(reading, status == null ? List.of() : List.of(status))) {
      Located row = locate(source, context, index, reading);
      if (row != null) {
        rows.add(row);
      }
    }
    return rows;
  }

  /** Null if the row gives no entry. */
  static @Nullable Located locate(Source source, String context, Oid index, Reading reading) {
    Row row = new Row(source.table(), index);
    if (!source.where().holds(row, reading)) {
      return null;
    }
    List<String> keys = new ArrayList<>();
    for (MappedLeaf key : source.keys()) {
      Value value = key.evaluate(row, reading);
      if (value != null) {
        keys.add(value.text());
      }
    }
    return keys.size() < source.keys().size()
        ? null
        : new Located(source, context, index, keys.subList(0, source.entry().keyCount()));
  }

  /**
   * The cells that tie an entry's keys to a row that is written for it: the names, or failing that
   * whatever was read from the entry's row to find it.
   */
  List<Witness> witnesses(Located entry, RowId written) {
    List<Witness> names = new ArrayList<>();
    List<Witness> others = new ArrayList<>();
    var parts = entry.row().parts();
    for (int at = 0; parts != null && at < entry.keys().size(); at++) {
      for (MibObject column : entry.source().keys().get(at).objects()) {
        List<MibObject.IndexPart> own = column.index();
        if (own.isEmpty()
            || own.stream().anyMatch(part -> part.object().equals(column))
            || !leads(own, entry.source().table().index())) {
          continue;
        }
        Oid index = entry.index().slice(0, parts.end(own.size() - 1));
        Cell cell = draft.device().column(new ColumnId(entry.context(), column)).get(index);
        if (cell != null && cell.hasValue()) {
          boolean isName =
              cell.value() instanceof SnmpValue.Binary text
                  && ValueText.text(text.octets()).equals(entry.keys().get(at));
          boolean locates =
              isName && leads(own, written.table().index()) && written.index().startsWith(index);
          (isName ? names : others).add(new Witness(column.oid(), index, cell.value(), locates));
        }
      }
    }
    return names.isEmpty() ? others : names;
  }

  static boolean leads(List<MibObject.IndexPart> start, List<MibObject.IndexPart> index) {
    return start.size() <= index.size() && index.subList(0, start.size()).equals(start);
  }
}
