package io.mibridge.gateway.inspect;

import io.mibridge.gateway.device.Trees;
import io.mibridge.mapping.lang.Written;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.OidNames;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.notify.NotificationRule;
import io.mibridge.mapping.read.Binding;
import io.mibridge.mapping.read.MappedLeaf;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Selection;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.schema.Origin;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the mappings alone say of a path or an OID. Each method gives lines of text. */
public final class Explanation {
  private final Trees trees;

  public Explanation(Trees trees) {
    this.trees = trees;
  }

  /** A leaf's type, and for each source its conversion and objects. */
  public List<String> leaf(Served served) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s%s; %s; %s"
            .formatted(
                served.leaf().isLeafList() ? "list of " : "",
                served.leaf().type(),
                served.mode(),
                served.isWritable() ? "writable" : "read-only"));
    for (Source source : served.tree().sources(served.leaf().entry())) {
      MappedLeaf mapped = served.in(source);
      if (mapped == null || source.is(Source.Trait.IMPLIED)) {
        continue;
      }
      if (served.tree().origin() == Origin.OPENCONFIG) {
        lines.add("mapping " + source.name() + rowsOf(source));
        for (Written written : trees.mappings().written(source, mapped.node())) {
          lines.add("  %s  # %s:%d".formatted(written.text(), written.file(), written.line()));
        }
      }
      mapped.objects().forEach(object -> lines.add("  " + describe(object)));
    }
    return lines;
  }

  /** The notifications after which some of a query's objects are read again. */
  public List<String> traps(Query query) {
    List<MibObject> objects =
        Served.in(query).stream().flatMap(leaf -> leaf.objects().stream()).distinct().toList();
    List<String> lines = new ArrayList<>();
    for (NotificationRule rule : trees.mappings().rules()) {
      List<MibObject> proved = proved(rule).filter(objects::contains).toList();
      String name = rule.notification().qualifiedName();
      if (!proved.isEmpty()) {
        lines.add(name + " proves " + names(proved) + ", and the row is read again");
      } else if (rule.subjects().stream()
          .anyMatch(about -> objects.stream().anyMatch(it -> isOf(it, about.row())))) {
        lines.add(name + " has the row read again");
      } else if (rule.reread().stream()
          .anyMatch(all -> objects.stream().anyMatch(it -> it.oid().startsWith(all.oid())))) {
        lines.add(name + " has the whole table read again");
      } else if (rule.rereadsEverything() && !objects.isEmpty()) {
        lines.add(name + " has everything read again");
      }
    }
    return lines.stream().distinct().sorted().toList();
  }

  /** What each source starts with. The rest depends on what the device answers. */
  public List<String> requests(Query query) {
    List<String> lines = new ArrayList<>();
    for (Selection selection : query.selections()) {
      for (Binding binding : selection.bindings()) {
        Source source = binding.source();
        if (source.is(Source.Trait.IMPLIED) || binding.wantedColumns().isEmpty()) {
          continue;
        }
        String columns = names(binding.wantedColumns());
        List<Oid> rows = binding.namedRows();
        String how =
            source.table().entry() == null
                ? "get " + columns
                : rows != null
                    ? "get " + columns + " at index " + rows
                    : binding.isPicky()
                        ? "find the row by its key, then get " + columns
                        : "walk " + columns;
        lines.add(query.tree().origin() == Origin.OPENCONFIG ? source.name() + ": " + how : how);
      }
    }
    return lines.stream().distinct().toList();
  }

  /** The object that a name or a numeric OID means, or an instance of which it is. */
  public MibObject object(String nameOrOid) {
    Oid oid;
    if (nameOrOid.matches("[0-9.]+")) {
      oid = Oid.parse(nameOrOid);
      trees.catalog().moduleNames().forEach(trees.catalog()::module);
    } else {
      oid = OidNames.parse(trees.catalog(), nameOrOid);
    }
    MibObject object = trees.catalog().nearest(oid);
    if (object == null || (object.syntax() == null && !object.oid().equals(oid))) {
      throw new IllegalArgumentException(
          "no loaded module defines " + oid + "; add its MIB with --mib-dir");
    }
    return object;
  }

  /** The leaves, of either tree, that an object or anything under it feeds. */
  public List<Served> fedBy(MibObject object) {
    List<Oid> roots = new ArrayList<>(List.of(object.oid()));
    for (NotificationRule rule : trees.mappings().rules(object.oid())) {
      proved(rule).forEach(column -> roots.add(column.oid()));
    }
    List<Served> all = new ArrayList<>(Served.under(trees.mappings(), trees.mappings().topNames()));
    all.addAll(Served.under(trees.mibs(), List.of(object.module())));
    return all.stream()
        .filter(
            leaf ->
                leaf.objects().stream()
                    .anyMatch(it -> roots.stream().anyMatch(it.oid()::startsWith)))
        .toList();
  }

  /** Name, OID and type on one line. */
  public static String describe(MibObject object) {
    Syntax syntax = object.syntax();
    String type =
        syntax == null
            ? word(object.kind())
            : !syntax.conventions().isEmpty()
                ? syntax.conventions().get(0)
                : syntax.bits() ? "bits" : word(syntax.type());
    return object.qualifiedName() + "  " + object.oid() + "  " + type;
  }

  private static Stream<MibObject> proved(NotificationRule rule) {
    return rule.subjects().stream()
        .flatMap(about -> about.proofs().stream())
        .map(NotificationRule.Proof::column)
        .distinct();
  }

  /** Whether a column is in a row, or in a table that shares the row's index. */
  private static boolean isOf(MibObject object, MibObject row) {
    return object.index().equals(row.index());
  }

  private static String rowsOf(Source source) {
    MibObject row = source.table().entry();
    return row == null ? "" : ", rows of " + row.qualifiedName();
  }

  private static String names(Collection<MibObject> objects) {
    return objects.stream().map(MibObject::name).collect(Collectors.joining(", "));
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
