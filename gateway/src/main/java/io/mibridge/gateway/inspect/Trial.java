package io.mibridge.gateway.inspect;

import io.mibridge.gateway.client.Line;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.DeviceTraits;
import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.data.RecordedView;
import io.mibridge.mapping.expr.NetworkInstanceName;
import io.mibridge.mapping.expr.Reading;
import io.mibridge.mapping.expr.Row;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.ValueText;
import io.mibridge.mapping.read.Binding;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.MappedLeaf;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Selection;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** One real read of a query: the requests that it took, and the raw values behind each result. */
public final class Trial {
  private static final int NAMES_SHOWN = 6;

  /** A leaf's value, and the instances that it was worked out from. */
  public record Result(Line line, List<String> raw) {}

  private final LiveDevice device;
  private final Query query;
  private final MibCatalog catalog;
  private final Tap.Traffic<List<Entry>> traffic;
  private final RecordedView answers;
  private final Map<Source, Map<List<String>, Row>> rows = new HashMap<>();

  /** Reads the device. */
  public Trial(LiveDevice device, Query query) {
    this.device = device;
    this.query = query;
    this.catalog = device.trees().catalog();
    this.traffic =
        device.tap().during(() -> Objects.requireNonNull(device.read(query).collectList().block()));
    TargetConfig target = device.target();
    this.answers =
        new RecordedView(
            traffic.values(),
            new DeviceTraits(target.profile(), Map.of(), target.charset()),
            System.currentTimeMillis() * 1_000_000);
  }

  public List<String> requests() {
    return traffic.requests().stream().map(this::describe).toList();
  }

  public int count() {
    return traffic.result().stream().mapToInt(it -> Served.lines(query.tree(), it).size()).sum();
  }

  public List<Result> results(int most) {
    List<Result> results = new ArrayList<>();
    for (Entry entry : traffic.result()) {
      for (int slot = 0; slot < entry.slots() && results.size() < most; slot++) {
        Value value = entry.value(slot);
        if (value != null) {
          Served leaf = new Served(query.tree(), entry.selection().leaves().get(slot));
          results.add(new Result(leaf.line(entry.keys(), value), raw(entry, leaf)));
        }
      }
    }
    return results;
  }

  /** What the device gave in the rows that were asked for, for when no leaf came of it. */
  public List<String> given(int most) {
    List<String> given = new ArrayList<>();
    for (Selection selection : query.selections()) {
      for (Binding binding : selection.bindings()) {
        rowsByKey(binding)
            .forEach(
                (keys, row) -> {
                  if (selection.parts().stream().anyMatch(part -> part.keys().allows(keys))) {
                    given.addAll(cells(binding.wantedColumns(), row));
                  }
                });
      }
    }
    return given.stream().distinct().sorted().limit(most).toList();
  }

  public Map<Drop, Long> drops() {
    return device.device().stats().drops();
  }

  /** Evaluates the leaf again on what was answered, and sees which cells that takes. */
  private List<String> raw(Entry entry, Served leaf) {
    for (Binding binding : entry.selection().bindings()) {
      MappedLeaf mapped = leaf.in(binding.source());
      Row row =
          rows.computeIfAbsent(binding.source(), source -> rowsByKey(binding)).get(entry.keys());
      if (mapped == null || row == null) {
        continue;
      }
      Reading reading = reading();
      reading.mode(Reading.SPARSE);
      reading.beginRow(row.index());
      if (mapped.evaluate(row, reading) != null) {
        List<String> raw = new ArrayList<>();
        for (MibObject object : mapped.objects()) {
          ColumnId column = new ColumnId("", object);
          var asked = reading.used().cells().get(column);
          boolean own =
              reading.touched().contains(column)
                  && object.index().equals(binding.source().table().index());
          for (Oid index : asked != null ? asked : own ? List.of(row.index()) : List.<Oid>of()) {
            Cell cell = answers.column(column).get(index);
            if (cell != null) {
              raw.add(describe(object, cell));
            }
          }
        }
        return raw;
      }
    }
    return List.of();
  }

  private List<String> cells(List<MibObject> columns, Row row) {
    List<String> cells = new ArrayList<>();
    for (MibObject column : columns) {
      Cell cell = answers.column(new ColumnId("", column)).get(row.index());
      if (cell != null) {
        cells.add(describe(column, cell));
      }
    }
    return cells;
  }

  private Reading reading() {
    Reading reading = new Reading(answers);
    reading.enterContext("", NetworkInstanceName.DEFAULT);
    return reading;
  }

  private Map<List<String>, Row> rowsByKey(Binding binding) {
    Source source = binding.source();
    Map<List<String>, Row> found = new HashMap<>();
    Reading reading = reading();
    if (!source.guard().holds(Row.ofScalars(), reading)) {
      return found;
    }
    for (Oid index : source.table().rows(reading, binding.wantedColumns())) {
      Row row = new Row(source.table(), index);
      reading.beginRow(index);
      List<String> keys = new ArrayList<>();
      for (MappedLeaf key : source.keys().subList(0, source.entry().keyCount())) {
        Value value = key.evaluate(row, reading);
        keys.add(value == null ? "" : value.text());
      }
      if (source.where().holds(row, reading)) {
        found.putIfAbsent(keys, row);
      }
    }
    return found;
  }

  private String describe(MibObject object, Cell cell) {
    return Line.printable(object.name() + "." + cell.index() + " = " + spell(object, cell.value()));
  }

  private String spell(MibObject object, SnmpValue value) {
    if (catalog.isSecret(object.oid())) {
      return "(not shown)";
    }
    String text = ValueText.format(object.requireSyntax(), value);
    if (value instanceof SnmpValue.Numeric number) {
      String digits =
          number.value() < 0 && number.type() != WireType.COUNTER64
              ? Long.toString(number.value())
              : Long.toUnsignedString(number.value());
      return number.type()
          + " "
          + (text == null || text.equals(digits) ? digits : text + "(" + digits + ")");
    }
    if (value instanceof SnmpValue.Binary binary) {
      return binary.type() + " " + (text == null ? "0x" + binary.octets() : '"' + text + '"');
    }
    return value instanceof SnmpValue.ObjectId id ? "OID " + id.oid() : value.toString();
  }

  private String describe(Request request) {
    String context = request.context().isEmpty() ? "" : " in context " + request.context();
    if (request instanceof Request.GetBulk bulk) {
      return "GETBULK x" + bulk.repetitions() + context + " " + names(bulk.oids());
    }
    if (request instanceof Request.GetNext next) {
      return "GETNEXT" + context + " " + names(next.oids());
    }
    return "GET" + context + " " + names(((Request.Get) request).oids());
  }

  private String names(List<Oid> oids) {
    String more = oids.size() > NAMES_SHOWN ? " and " + (oids.size() - NAMES_SHOWN) + " more" : "";
    return oids.stream().limit(NAMES_SHOWN).map(this::name).collect(Collectors.joining(" ")) + more;
  }

  private String name(Oid oid) {
    MibObject object = catalog.nearest(oid);
    if (object == null) {
      return oid.toString();
    }
    Oid index = oid.suffix(object.oid().length());
    return object.name() + (index.length() == 0 ? "" : "." + index);
  }
}
