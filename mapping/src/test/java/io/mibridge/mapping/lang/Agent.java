package io.mibridge.mapping.lang;

import io.mibridge.mapping.convert.SyntaxDecoder;
import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.DeviceMemory;
import io.mibridge.mapping.data.DeviceTraits;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.data.ReadPlan;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.read.Evaluation;
import io.mibridge.mapping.read.Evaluator;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A scripted device in virtual time. It answers only what an evaluation asks for, and slow columns
 * stay in its cache until {@link #expireCache}.
 */
final class Agent implements DeviceView {
  static final long BOOT_TIME = 1_700_000_000_000_000_000L;
  private static final int MOST_PASSES = 20;

  private final MibCatalog catalog;
  private final Map<String, NavigableMap<Oid, SnmpValue>> contexts = new HashMap<>();
  private final Map<ColumnId, Column> columns = new HashMap<>();
  private final DeviceMemory memory = new DeviceMemory();
  private DeviceTraits traits = DeviceTraits.DEFAULTS;
  private long now = Duration.ofHours(1).toNanos();
  private long cacheSince = now;

  Agent(MibCatalog catalog) {
    this.catalog = catalog;
  }

  static Agent with(String walk) {
    return new Agent(Mibs.builtIn()).put(walk);
  }

  /**
   * Sets instances, written {@code ifName.1 = eth1} and parted by lines or semicolons. A value may
   * be {@code 0x} and any octets, {@code gone} or {@code garbled}.
   */
  Agent put(String walk) {
    return put("", walk);
  }

  Agent put(String context, String walk) {
    for (String line : walk.split("[;\n]", -1)) {
      if (!line.isBlank()) {
        String[] sides = line.split("=", 2);
        String[] instance = sides[0].strip().split("\\.", 2);
        MibObject object = object(instance[0]);
        Oid oid = object.oid();
        for (String arc : instance[1].split("\\.", -1)) {
          oid = oid.append(Long.parseLong(arc));
        }
        if (sides[1].strip().equals("gone")) {
          instances(context).remove(oid);
        } else {
          instances(context).put(oid, value(object, sides[1].strip()));
        }
      }
    }
    return this;
  }

  Agent configured(DeviceTraits configured) {
    traits = configured;
    return this;
  }

  Agent after(Duration time) {
    now += time.toNanos();
    return this;
  }

  Agent expireCache() {
    cacheSince = ++now;
    return this;
  }

  /** Reads what is missing until nothing is. */
  Poll poll(Mappings mappings, String path) {
    now++;
    Query query = new Query(mappings, PathMatcher.match(mappings, DataPath.parse(path), 100_000));
    Set<String> asked = new TreeSet<>();
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      Evaluation evaluation = Evaluator.evaluate(query.selections(), this);
      if (evaluation.isComplete()) {
        return new Poll(evaluation, asked);
      }
      asked.addAll(Poll.describe(evaluation.missing()));
      answer(evaluation.missing());
    }
    throw new AssertionError("the evaluation keeps asking for " + asked);
  }

  private void answer(ReadPlan plan) {
    plan.walks().forEach(id -> columns.put(id, walk(id)));
    plan.cells()
        .forEach(
            (id, indexes) ->
                columns.put(
                    id,
                    column(id).with(indexes.stream().sorted().map(at -> get(id, at)).toList())));
  }

  private Column walk(ColumnId id) {
    List<Cell> cells = new ArrayList<>();
    instances(id.context())
        .forEach(
            (oid, value) -> {
              if (oid.startsWith(id.oid()) && !(id.isProbe() && cells.size() == 1)) {
                cells.add(Cell.read(oid.suffix(id.oid().length()), value, now));
              }
            });
    return Column.of(cells, now);
  }

  private Cell get(ColumnId id, Oid index) {
    SnmpValue value = instances(id.context()).get(id.oid().append(index));
    return value == null ? Cell.absent(index, now) : Cell.read(index, value, now);
  }

  private NavigableMap<Oid, SnmpValue> instances(String context) {
    return contexts.computeIfAbsent(context, name -> new TreeMap<>());
  }

  private MibObject object(String name) {
    String[] parts = name.split("::", 2);
    Stream<String> modules =
        parts.length == 2 ? Stream.of(parts[0]) : catalog.moduleNames().stream();
    return modules
        .map(
            module ->
                Objects.requireNonNull(catalog.module(module)).object(parts[parts.length - 1]))
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow(() -> new AssertionError("no object " + name));
  }

  private static SnmpValue value(MibObject object, String text) {
    if (text.equals("garbled")) {
      return SnmpValue.NoValue.MALFORMED;
    }
    if (text.startsWith("0x")) {
      return SnmpValue.octets(Octets.hex(text.substring(2)));
    }
    return SyntaxDecoder.of(object.requireSyntax()).encode(new Value.Text(text));
  }

  @Override
  public Column column(ColumnId id) {
    return columns.getOrDefault(id, Column.UNKNOWN);
  }

  @Override
  public long freshSince(ColumnId id, boolean slow) {
    return slow ? cacheSince : now;
  }

  /** Whole milliseconds, which hides the nanosecond that tells one poll from the next. */
  @Override
  public long toEpoch(long time) {
    return BOOT_TIME + time / 1_000_000 * 1_000_000;
  }

  @Override
  public long bootTime() {
    return BOOT_TIME;
  }

  @Override
  public DeviceTraits traits() {
    return traits;
  }

  @Override
  public DeviceMemory memory() {
    return memory;
  }
}
