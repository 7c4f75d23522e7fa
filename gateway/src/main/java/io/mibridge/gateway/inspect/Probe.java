package io.mibridge.gateway.inspect;

import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.expr.Profiles;
import io.mibridge.mapping.lang.Mappings;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.ValueText;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.KeyFilter;
import io.mibridge.mapping.read.Match;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import reactor.core.Exceptions;

/** Reads every mapped list of a device once, and tells what came of it. */
public final class Probe {
  /** SNMP's own description of an agent: sysName, sysDescr, sysObjectID and sysUpTime. */
  private static final Oid SYSTEM = Oid.of(1, 3, 6, 1, 2, 1, 1);

  /** What a device says that it is. What it does not tell is empty. */
  public record Identity(
      String name, String description, String objectId, String upTime, String profile) {}

  /**
   * One list or top-level container.
   *
   * @param filled how many of its {@code leaves} have a value in some entry
   * @param tables where its entries would come from on this device
   * @param failure why it could not be read
   */
  public record Finding(
      SchemaNode list,
      int entries,
      int filled,
      int leaves,
      List<MibObject> tables,
      @Nullable String failure) {
    /** Without keys, which a client takes as every entry. */
    public String path() {
      return list.toString().replaceAll("\\[[^]]*]", "");
    }
  }

  private final LiveDevice device;
  private final Mappings mappings;

  public Probe(LiveDevice device) {
    this.device = device;
    this.mappings = device.trees().mappings();
  }

  public Identity identity() {
    return device.resolve(
        reading -> {
          List<String> texts = new ArrayList<>();
          for (int arc : new int[] {5, 1, 2, 3}) {
            MibObject object = device.trees().catalog().nearest(SYSTEM.append(arc));
            texts.add(object == null ? "" : text(reading.value(object, Oid.SCALAR_INDEX, false)));
          }
          List<String> profiles = mappings.profiles().of(reading);
          String profile =
              profiles == null || profiles.isEmpty() ? Profiles.GENERIC : profiles.get(0);
          return new Identity(texts.get(0), texts.get(1), texts.get(2), texts.get(3), profile);
        });
  }

  /** Reports each list as it is read, parents first. The lists below an empty one are not read. */
  public void survey(Duration patience, Consumer<Finding> findings) {
    Map<SchemaNode, List<Match>> lists = new LinkedHashMap<>();
    for (Served served : Served.under(mappings, mappings.topNames())) {
      lists
          .computeIfAbsent(served.leaf().entry(), list -> new ArrayList<>())
          .add(new Match(served.leaf(), KeyFilter.ANY, null));
    }
    List<SchemaNode> empty = new ArrayList<>();
    List<SchemaNode> order =
        lists.keySet().stream()
            .flatMap(list -> list.lineage().stream())
            .filter(lists::containsKey)
            .distinct()
            .toList();
    for (SchemaNode list : order) {
      if (list.lineage().stream().noneMatch(empty::contains)) {
        Finding finding = read(list, Objects.requireNonNull(lists.get(list)), patience);
        // A list of bare keys has entries only if one below it does, and those say more.
        boolean implied = finding.tables().isEmpty() && list.isList();
        if (finding.entries() == 0 && finding.failure() == null && list.isList() && !implied) {
          empty.add(list);
        }
        if (!implied || finding.failure() != null) {
          findings.accept(finding);
        }
      }
    }
  }

  /** What the device gave and the mappings left out, so far. */
  public Map<Drop, Long> drops() {
    return device.device().stats().drops();
  }

  private Finding read(SchemaNode list, List<Match> leaves, Duration patience) {
    BitSet filled = new BitSet();
    int entries = 0;
    String failure = null;
    try {
      for (Entry entry : device.read(new Query(mappings, leaves)).timeout(patience).toIterable()) {
        entries++;
        for (int slot = 0; slot < entry.slots(); slot++) {
          filled.set(slot, filled.get(slot) || entry.value(slot) != null);
        }
      }
    } catch (RuntimeException e) {
      Throwable cause = Exceptions.unwrap(e);
      if (cause instanceof TimeoutException) {
        failure = "still being read after " + patience.toSeconds() + " s; see --patience";
      } else if (cause instanceof SnmpException) {
        failure = cause.getMessage();
      } else {
        throw e;
      }
    }
    List<MibObject> tables =
        mappings.sources(list).stream()
            .filter(source -> !source.is(Source.Trait.IMPLIED))
            .map(source -> source.table().entry())
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return new Finding(list, entries, filled.cardinality(), leaves.size(), tables, failure);
  }

  private String text(@Nullable SnmpValue value) {
    if (value instanceof SnmpValue.Numeric ticks) {
      Duration up = Duration.ofMillis(ticks.value() * 10);
      return "%dd %dh %dm".formatted(up.toDays(), up.toHoursPart(), up.toMinutesPart());
    }
    if (value instanceof SnmpValue.ObjectId id) {
      return id.oid().toString();
    }
    return value instanceof SnmpValue.Binary text
        ? ValueText.text(text.octets()).strip().replaceAll("\\s+", " ")
        : "";
  }
}
