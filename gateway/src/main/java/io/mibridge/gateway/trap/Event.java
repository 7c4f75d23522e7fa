package io.mibridge.gateway.trap;

import io.mibridge.gateway.feed.Change;
import io.mibridge.gateway.snmp.Trap;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.OidNames;
import io.mibridge.mapping.mib.ValueText;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Selection;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One notification, decoded into the leaves of {@link EventSchema}. */
final class Event {
  /** No real notification has more, and so an event stays far below a client's message limit. */
  private static final int MOST_VARBINDS = 256;

  private record Part(SchemaNode list, List<String> keys, Map<SchemaNode, Value> values) {}

  private final MibCatalog catalog;
  private final long time;
  private final List<Part> parts = new ArrayList<>();

  /** The time is in Unix nanoseconds. */
  Event(Arrival arrival, Trap trap, long time, MibCatalog catalog) {
    this.catalog = catalog;
    this.time = time;
    MibObject known = TrapRows.nearest(catalog, trap.oid());
    boolean named = known != null && known.oid().equals(trap.oid());
    String type = known != null && named ? known.qualifiedName() : trap.oid().toString();
    Map<SchemaNode, Value> head = new HashMap<>();
    head.put(EventSchema.TYPE, new Value.Text(type));
    head.put(EventSchema.OID, new Value.Text(trap.oid().toString()));
    head.put(EventSchema.SEQUENCE, new Value.UInt(arrival.number()));
    head.put(EventSchema.CERTAIN, new Value.Bool(arrival.certain()));
    if (trap.upTime() >= 0) {
      head.put(EventSchema.UP_TIME, new Value.UInt(trap.upTime()));
    }
    if (!trap.context().isEmpty()) {
      head.put(EventSchema.CONTEXT, new Value.Text(trap.context()));
    }
    parts.add(new Part(EventSchema.EVENT, List.of(type), head));
    // What may be another device's must not show to a caller who may see only this one.
    int shown = arrival.certain() ? Math.min(MOST_VARBINDS, trap.varBinds().size()) : 0;
    for (int at = 0; at < shown; at++) {
      List<String> keys = List.of(type, Integer.toString(at + 1));
      parts.add(new Part(EventSchema.VARBIND, keys, leaves(trap, at)));
    }
  }

  /** The leaves that a query selects. */
  List<Change> select(Query query) {
    List<Change> changes = new ArrayList<>();
    for (Part part : parts) {
      for (Selection selection : query.selections()) {
        if (selection.entry().equals(part.list())) {
          changes.add(Change.of(entry(part, selection)));
        }
      }
    }
    changes.removeIf(Change::isEmpty);
    return changes;
  }

  private Entry entry(Part part, Selection selection) {
    Entry entry = new Entry(new Entry.Id(selection, part.keys()));
    selection.parts().stream()
        .filter(wanted -> wanted.keys().allows(part.keys()))
        .flatMapToInt(wanted -> wanted.slots().stream())
        .forEach(slot -> entry.set(slot, part.values().get(selection.leaves().get(slot)), time));
    return entry;
  }

  private Map<SchemaNode, Value> leaves(Trap trap, int at) {
    VarBind varBind = trap.varBinds().get(at);
    MibObject object = TrapRows.nearest(catalog, varBind.oid());
    boolean secret = catalog.isSecret(varBind.oid());
    Oid shown = secret ? withoutIndex(varBind.oid(), object) : varBind.oid();
    Map<SchemaNode, Value> leaves = new HashMap<>();
    leaves.put(EventSchema.POSITION, new Value.UInt(at + 1L));
    leaves.put(EventSchema.INSTANCE, new Value.Text(shown.toString()));
    leaves.put(EventSchema.NAME, new Value.Text(OidNames.format(catalog, shown)));
    if (!secret) {
      String decoded = object == null ? null : byMib(object, varBind, trap);
      String text = decoded != null ? decoded : byWireType(varBind.value());
      if (text != null) {
        leaves.put(EventSchema.VALUE, new Value.Text(text));
      }
    }
    return leaves;
  }

  /** The index of a secret may be one too. */
  private Oid withoutIndex(Oid secret, @Nullable MibObject object) {
    Oid root = secret;
    while (catalog.isSecret(root.parent())) {
      root = root.parent();
    }
    return object != null && object.oid().length() > root.length() ? object.oid() : root;
  }

  private @Nullable String byMib(MibObject object, VarBind varBind, Trap trap) {
    if (object.syntax() == null) {
      return null;
    }
    MibObject kind = ValueText.addressTypeOf(object);
    SnmpValue told = kind == null ? null : new TrapRows(trap, catalog).valueOf(kind);
    String addressType =
        kind == null || told == null ? null : ValueText.format(kind.requireSyntax(), told);
    return ValueText.format(object.requireSyntax(), varBind.value(), addressType);
  }

  private static @Nullable String byWireType(SnmpValue value) {
    if (value instanceof SnmpValue.Numeric number) {
      return number.type() == WireType.COUNTER64
          ? Long.toUnsignedString(number.value())
          : Long.toString(number.value());
    }
    if (value instanceof SnmpValue.Binary binary) {
      Octets octets = binary.octets();
      IntStream bytes = IntStream.range(0, octets.length()).map(octets::at);
      if (binary.type() == WireType.IP_ADDRESS && octets.length() == 4) {
        return bytes.mapToObj(Integer::toString).collect(Collectors.joining("."));
      }
      return bytes.allMatch(octet -> octet >= ' ' && octet <= '~')
          ? ValueText.text(octets)
          : HexFormat.ofDelimiter(":").formatHex(octets.toArray());
    }
    return value instanceof SnmpValue.ObjectId id ? id.oid().toString() : null;
  }
}
