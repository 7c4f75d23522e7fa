package io.mibridge.mapping.write;

import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Orders changes so that what is pointed to is created first and destroyed last. */
final class Ordering {
  private record Item(MibObject table, Change change) {}

  private enum Turn {
    LOCK,
    /** As gNMI has it, deletes come first. That also frees names for new rows. */
    EARLY_DESTROY,
    CREATE,
    MODIFY,
    /** Of rows that a changed pointer may have named until now. */
    LATE_DESTROY,
    IRREVERSIBLE
  }

  private final WriteRules rules;
  private final MibCatalog catalog;
  private final List<Item> items = new ArrayList<>();
  private final Map<Oid, Set<MibObject>> pointedAt = new HashMap<>();
  private final Map<Oid, Integer> depths = new HashMap<>();
  private int deepestRepointed;

  Ordering(WriteRules rules, MibCatalog catalog) {
    this.rules = rules;
    this.catalog = catalog;
  }

  void add(MibObject table, Change change) {
    items.add(new Item(table, change));
    for (Write write : change.writes()) {
      pointedAt.computeIfAbsent(table.oid(), it -> new HashSet<>()).addAll(targets(write));
    }
  }

  List<Change> sorted() {
    for (Item item : items) {
      if (item.change().modifies()
          && item.change().writes().stream().anyMatch(write -> !targets(write).isEmpty())) {
        deepestRepointed = Math.max(deepestRepointed, depth(item.table()));
      }
    }
    return items.stream()
        .sorted(Comparator.comparing(this::turn).thenComparingInt(this::rank))
        .map(Item::change)
        .toList();
  }

  private Turn turn(Item item) {
    Change change = item.change();
    return switch (change.kind()) {
      case CREATE, ALLOCATE, REBUILD -> Turn.CREATE;
      case DESTROY ->
          depth(item.table()) < deepestRepointed ? Turn.LATE_DESTROY : Turn.EARLY_DESTROY;
      case IRREVERSIBLE -> Turn.IRREVERSIBLE;
      case MODIFY ->
          change.writes().stream().anyMatch(write -> write.kind() == Write.Kind.LOCK)
              ? Turn.LOCK
              : Turn.MODIFY;
    };
  }

  private int rank(Item item) {
    if (item.change().modifies()) {
      return 0;
    }
    return item.change().creates() ? depth(item.table()) : -depth(item.table());
  }

  /** The tables that a write points at, before or after: declared, or named by a RowPointer. */
  private List<MibObject> targets(Write write) {
    List<MibObject> tables = new ArrayList<>();
    rules.tables().stream()
        .flatMap(rule -> rule.pointers().stream())
        .filter(pointer -> pointer.column().oid().equals(write.object()))
        .forEach(pointer -> tables.add(pointer.target()));
    for (SnmpValue value :
        Stream.concat(Stream.ofNullable(write.before()), Stream.ofNullable(write.after()))
            .toList()) {
      MibObject column = value instanceof SnmpValue.ObjectId id ? catalog.nearest(id.oid()) : null;
      MibObject row = column == null ? null : column.row();
      if (row != null) {
        tables.add(RowId.owner(row));
      }
    }
    return tables;
  }

  /** One more than that of every table whose rows must exist first. */
  private int depth(MibObject table) {
    Integer known = depths.putIfAbsent(table.oid(), 0);
    if (known != null) {
      // Also ends a cycle, within which the request's own order then holds.
      return known;
    }
    WriteRules.TableRule rule = rules.table(table);
    List<MibObject> first = new ArrayList<>(rule.after());
    first.addAll(pointedAt.getOrDefault(table.oid(), Set.of()));
    Stream.ofNullable(rule.partOf()).forEach(first::add);
    table.index().stream().flatMap(it -> Stream.ofNullable(it.object().row())).forEach(first::add);
    int depth = 0;
    for (MibObject other : first) {
      if (!other.oid().equals(table.oid())) {
        depth = Math.max(depth, depth(other) + 1);
      }
    }
    depths.put(table.oid(), depth);
    return depth;
  }
}
