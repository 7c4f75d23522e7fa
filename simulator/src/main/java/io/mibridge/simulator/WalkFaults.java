package io.mibridge.simulator;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue.NoValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.simulator.udp.Agent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Faults in which instance follows which. {@code entry} is the OID of a table's row object, such as
 * ifEntry; the fault strikes each of its columns.
 */
public final class WalkFaults {

  private WalkFaults() {}

  /** After the row {@code from}, the walk goes back to the row {@code to}, for ever. */
  public static Fault cycle(Oid entry, Oid from, Oid to) {
    return successor(
        (after, agent) ->
            isRow(after, entry, from)
                ? agent.get(column(after, entry).append(to))
                : agent.next(after));
  }

  /** Two neighbouring rows change places, so OIDs go backwards once, yet every row is served. */
  public static Fault swappedRows(Oid entry, Oid first, Oid second) {
    return successor(
        (after, agent) -> {
          if (isRow(after, entry, second)) {
            return agent.get(column(after, entry).append(first));
          }
          VarBind next =
              agent.next(isRow(after, entry, first) ? column(after, entry).append(second) : after);
          return isRow(next.oid(), entry, first) ? agent.next(next.oid()) : next;
        });
  }

  /** Walks miss a row that a GET finds. */
  public static Fault skippedRow(Oid entry, Oid index) {
    return successor(
        (after, agent) -> {
          VarBind next = agent.next(after);
          return isRow(next.oid(), entry, index) ? agent.next(next.oid()) : next;
        });
  }

  /** A GET misses the instances under a prefix, which walks find. */
  public static Fault walkOnly(Oid prefix) {
    return Faults.on(
        Pdu.Type.GET,
        (request, agent, device) -> {
          int first = request.oids().stream().map(o -> o.startsWith(prefix)).toList().indexOf(true);
          return request.v1() && first >= 0
              ? Optional.of(Reply.error(request, Status.NO_SUCH_NAME, first + 1))
              : ValueFaults.changed(prefix, value -> NoValue.NO_SUCH_INSTANCE)
                  .handle(request, agent, device);
        });
  }

  /** Past its last row, each column goes on for ever, with rising indexes and its first value. */
  public static Fault endlessTable(Oid entry) {
    return endless(entry, entry);
  }

  /** The same for one column. */
  public static Fault endlessColumn(Oid column) {
    return endless(column.parent(), column);
  }

  private static Fault endless(Oid entry, Oid under) {
    return successor(
        (after, agent) -> {
          VarBind next = agent.next(after);
          if (!after.startsWith(under) || after.length() <= entry.length() + 1) {
            return next;
          }
          Oid column = column(after, entry);
          if (next.oid().startsWith(column) && next.value() != NoValue.END_OF_MIB_VIEW) {
            return next;
          }
          long last = after.arc(after.length() - 1);
          Oid invented = last == 0xFFFF_FFFFL ? after.append(0) : after.parent().append(last + 1);
          return new VarBind(invented, agent.next(column).value());
        });
  }

  /** Rows of a table have more arcs after their index than the MIB says, in walks. */
  public static Fault extraIndexArcs(Oid entry, Oid extra) {
    return successor(
        (after, agent) -> {
          VarBind next = agent.next(after);
          return next.oid().startsWith(entry) && next.value() != NoValue.END_OF_MIB_VIEW
              ? new VarBind(next.oid().append(extra), next.value())
              : next;
        });
  }

  /** The agent behind the fault, one instance at a time. */
  private record Steps(Fault.Agent agent, Pdu request) {
    VarBind get(Oid oid) {
      return ask(Pdu.get(List.of(oid)), oid);
    }

    VarBind next(Oid after) {
      return ask(Pdu.getNext(List.of(after)), after);
    }

    private VarBind ask(Pdu step, Oid oid) {
      return agent
          .handle((request.v1() ? step.asV1() : step).inContext(request.context()))
          .filter(reply -> reply.status() == Status.NO_ERROR && !reply.varBinds().isEmpty())
          .map(reply -> reply.varBinds().get(0))
          .orElse(new VarBind(oid, NoValue.END_OF_MIB_VIEW));
    }
  }

  private static Fault successor(BiFunction<Oid, Steps, VarBind> step) {
    return new Successor(step);
  }

  /** Answers GETNEXT and GETBULK step by step. */
  private record Successor(BiFunction<Oid, Steps, VarBind> step) implements Fault {
    @Override
    public boolean isInnermost() {
      return true;
    }

    @Override
    public Optional<Reply> handle(Pdu request, Agent agent, Device device) {
      Optional<Reply> honest = agent.handle(request);
      boolean bulk = request.type() == Pdu.Type.GET_BULK;
      if (honest.isEmpty() || (!bulk && request.type() != Pdu.Type.GET_NEXT)) {
        return honest;
      }
      List<VarBind> asked = request.varBinds();
      int singles = bulk ? Math.max(0, Math.min(request.nonRepeaters(), asked.size())) : 0;
      int width = asked.size() - singles;
      long total = bulk ? singles + (long) width * request.repetitions() : width;
      List<VarBind> found = new ArrayList<>();
      int size = BerSize.HEADER;
      for (int i = 0; i < total; i++) {
        Oid after = (i < asked.size() ? asked.get(i) : found.get(i - width)).oid();
        VarBind next = step.apply(after, new Steps(agent, request));
        size += BerSize.of(next);
        if (size > device.maxSize()) {
          return Optional.of(bulk ? Reply.of(found) : Reply.error(request, Status.TOO_BIG, 0));
        }
        if (request.v1() && next.value() == NoValue.END_OF_MIB_VIEW) {
          return Optional.of(Reply.error(request, Status.NO_SUCH_NAME, i + 1));
        }
        found.add(next);
      }
      return Optional.of(Reply.of(found));
    }
  }

  private static boolean isRow(Oid oid, Oid entry, Oid index) {
    return oid.startsWith(entry)
        && oid.length() > entry.length()
        && oid.continuesWith(entry.length() + 1, index);
  }

  private static Oid column(Oid instance, Oid entry) {
    return instance.slice(0, entry.length() + 1);
  }
}
