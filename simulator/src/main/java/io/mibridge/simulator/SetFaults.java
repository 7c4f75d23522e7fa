package io.mibridge.simulator;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Faults of SET. */
public final class SetFaults {
  private SetFaults() {}

  /**
   * A fault that strikes once, at the nth SET from now, counted from 1: for instance {@link
   * Faults#refuse}, {@link Faults#silence}, {@link Faults#lostReply}, {@link Faults#delay}, {@link
   * Faults#restartBefore} or {@link Faults#restartAfter}.
   */
  public static Fault atSet(int n, Fault fault) {
    return Faults.on(Pdu.Type.SET, Faults.atRequest(n, fault));
  }

  /** A SET with more varbinds than this gets tooBig. */
  public static Fault tooBigOver(int varBinds) {
    return Faults.when(
        request -> request.type() == Pdu.Type.SET && request.varBinds().size() > varBinds,
        Faults.refuse(Status.TOO_BIG));
  }

  /** Any SET that names an instance under the prefix is refused. */
  public static Fault refuse(Oid prefix, Status status) {
    return Faults.on(
        Pdu.Type.SET,
        (request, agent, device) -> {
          for (int i = 0; i < request.varBinds().size(); i++) {
            if (request.varBinds().get(i).oid().startsWith(prefix)) {
              return Optional.of(Reply.error(request, status, i + 1));
            }
          }
          return agent.handle(request);
        });
  }

  /** Writes under the prefix are acknowledged and dropped. */
  public static Fault notKept(Oid prefix) {
    return Faults.on(
        Pdu.Type.SET,
        (request, agent, device) -> {
          List<VarBind> kept =
              request.varBinds().stream().filter(v -> !v.oid().startsWith(prefix)).toList();
          return agent.handle(request.withVarBinds(kept)).map(r -> echo(request, kept, r));
        });
  }

  /** Writes under the prefix are acknowledged as sent, but another value is kept. */
  public static Fault keptAs(Oid prefix, UnaryOperator<SnmpValue> change) {
    return Faults.on(
        Pdu.Type.SET,
        (request, agent, device) ->
            agent
                .handle(
                    request.withVarBinds(ValueFaults.change(request.varBinds(), prefix, change)))
                .map(reply -> reply.withVarBinds(request.varBinds())));
  }

  /** Breaks atomicity: the first varbinds of a longer SET are kept, and the next one fails. */
  public static Fault partlyApplied(int varBinds) {
    return Faults.when(
        request -> request.type() == Pdu.Type.SET && request.varBinds().size() > varBinds,
        (request, agent, device) ->
            agent
                .handle(request.withVarBinds(request.varBinds().subList(0, varBinds)))
                .map(reply -> Reply.error(request, Status.COMMIT_FAILED, varBinds + 1)));
  }

  /**
   * The nth SET from now gets no answer, and is held up on its way: it takes effect just before the
   * first request that comes once the delay has passed.
   */
  public static Fault lateRequest(int n, Duration delay) {
    return new Fault() {
      private final Deque<Pdu> held = new ArrayDeque<>(1);
      private long seen;
      private long due;

      @Override
      public Optional<Reply> handle(Pdu request, Agent agent, Device device) {
        if (!held.isEmpty() && device.ticks() >= due) {
          Optional<Reply> unused = agent.handle(held.remove());
        }
        if (request.type() != Pdu.Type.SET || ++seen != n) {
          return agent.handle(request);
        }
        held.add(request);
        due = device.ticks() + delay.toMillis() / 10;
        return Optional.empty();
      }
    };
  }

  private static Reply echo(Pdu request, List<VarBind> applied, Reply reply) {
    if (reply.errorIndex() == 0) {
      return reply.withVarBinds(request.varBinds());
    }
    int position = request.varBinds().indexOf(applied.get(reply.errorIndex() - 1));
    return Reply.error(request, reply.status(), position + 1);
  }
}
