package io.mibridge.mapping.write;

import io.mibridge.mapping.smi.SnmpValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The ways to put changes into SET PDUs, after RFC 2579. A PDU is a list of writes. */
public final class Pdus {
  /** With its headers, a PDU of this size is not fragmented on Ethernet. */
  private static final int MAX_BYTES = 1200;

  private Pdus() {}

  /** How many of the leading changes go into one PDU: at least one, even if that does not fit. */
  public static int leading(List<Change> changes, int maxVarbinds) {
    Change first = changes.get(0);
    List<Write> pdu = new ArrayList<>(atOnce(first));
    int count = 1;
    while (count < changes.size() && first.kind() != Change.Kind.REBUILD) {
      Change next = changes.get(count);
      List<Write> more = atOnce(next);
      // Two rows that take their index from one TestAndIncr must take turns.
      boolean repeats =
          more.stream().anyMatch(it -> pdu.stream().anyMatch(own -> own.oid().equals(it.oid())));
      pdu.addAll(more);
      if (repeats
          || mixesStatuses(pdu)
          || next.kind() == Change.Kind.REBUILD
          || !next.context().equals(first.context())
          || !fits(pdu, maxVarbinds)) {
        break;
      }
      count++;
    }
    return count;
  }

  /** Net-SNMP applies the last RowStatus of a PDU to every row that has one in it, destroy too. */
  private static boolean mixesStatuses(List<Write> pdu) {
    return pdu.stream()
            .filter(write -> write.kind() == Write.Kind.STATUS)
            .map(Write::after)
            .distinct()
            .count()
        > 1;
  }

  /** The PDUs for changes that {@link #leading} put together, if the agent refuses none. */
  static List<List<Write>> expected(List<Change> changes, int maxVarbinds) {
    Change first = changes.get(0);
    List<List<Write>> pdus = new ArrayList<>();
    if (first.kind() == Change.Kind.REBUILD) {
      pdus.add(List.of(status(first, RowStatus.DESTROY)));
    }
    List<Write> all = changes.stream().flatMap(change -> atOnce(change).stream()).toList();
    if (fits(all, maxVarbinds) || !first.creates()) {
      pdus.addAll(split(all, maxVarbinds));
    } else {
      pdus.add(opening(first));
      pdus.addAll(split(columns(first), maxVarbinds));
      if (first.after() == RowState.ACTIVE) {
        pdus.add(List.of(settle(first)));
      }
    }
    return pdus;
  }

  /** Writes in order, in as few PDUs as fit. */
  public static List<List<Write>> split(List<Write> writes, int maxVarbinds) {
    List<List<Write>> pdus = new ArrayList<>();
    for (int from = 0, to = 1; to <= writes.size(); to++) {
      if (to == writes.size() || !fits(writes.subList(from, to + 1), maxVarbinds)) {
        pdus.add(writes.subList(from, to));
        from = to;
      }
    }
    return pdus;
  }

  /** A change in one step; for a rebuild, the step after the destroy. */
  public static List<Write> atOnce(Change change) {
    if (change.kind() == Change.Kind.DESTROY) {
      return List.of(status(change, RowStatus.DESTROY));
    }
    List<Write> pdu = new ArrayList<>(locks(change));
    pdu.addAll(columns(change));
    if (change.creates()) {
      boolean go = change.after() == RowState.ACTIVE;
      // Agents that work through a PDU in order need the row before its columns.
      pdu.add(
          locks(change).size(),
          status(change, go ? RowStatus.CREATE_AND_GO : RowStatus.CREATE_AND_WAIT));
    } else if (change.before() != change.after()) {
      pdu.add(change.after() == RowState.ACTIVE ? pdu.size() : 0, settle(change));
    }
    return pdu;
  }

  /** The step that makes a row exist, or stop, so that its columns can be written one by one. */
  public static List<Write> opening(Change change) {
    List<Write> pdu = new ArrayList<>(locks(change));
    pdu.add(
        status(change, change.creates() ? RowStatus.CREATE_AND_WAIT : RowStatus.NOT_IN_SERVICE));
    return pdu;
  }

  public static List<Write> columns(Change change) {
    return change.writes().stream()
        .filter(write -> write.after() != null && write.kind() != Write.Kind.LOCK)
        .toList();
  }

  /** The write that leaves the row in the state that the change asks for. */
  public static Write settle(Change change) {
    return status(change, change.after().status());
  }

  public static Write status(Change change, RowStatus value) {
    Write status = Objects.requireNonNull(change.status());
    return status.between(status.before(), value.value());
  }

  public static boolean fits(List<Write> pdu, int maxVarbinds) {
    return pdu.size() <= 1
        || (pdu.size() <= maxVarbinds && pdu.stream().mapToInt(Pdus::bytes).sum() <= MAX_BYTES);
  }

  private static List<Write> locks(Change change) {
    return change.writes().stream().filter(write -> write.kind() == Write.Kind.LOCK).toList();
  }

  /** An estimate. If it is too low, the agent's tooBig corrects it. */
  private static int bytes(Write write) {
    int value = 5;
    if (write.after() instanceof SnmpValue.Binary binary) {
      value = binary.octets().length();
    } else if (write.after() instanceof SnmpValue.ObjectId id) {
      value = id.oid().length() + 4;
    }
    return write.oid().length() + value + 10;
  }
}
