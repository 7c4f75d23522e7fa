package io.mibridge.simulator;

import io.mibridge.mapping.smi.Oid;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Faults of transport and of whole replies, and the means to say when a fault strikes. */
public final class Faults {
  private static final Fault SILENCE =
      new Fault() {
        @Override
        public Optional<Reply> handle(Pdu request, Agent agent, Device device) {
          return Optional.empty();
        }

        @Override
        public List<Notification> emit(Notification notification) {
          return List.of();
        }
      };

  private Faults() {}

  /** Requests never reach the agent, and no notification leaves. */
  public static Fault silence() {
    return SILENCE;
  }

  /** The agent acts, but its reply is lost. */
  public static Fault lostReply() {
    return (request, agent, device) -> agent.handle(request).filter(reply -> false);
  }

  /** The agent acts at once, but its reply is late. */
  public static Fault delay(Duration delay) {
    return replies(reply -> reply.delayedBy(delay));
  }

  /** Loses each request and each reply with a probability. */
  public static Fault packetLoss(double probability, long seed) {
    Random random = new Random(seed);
    return (request, agent, device) ->
        random.nextDouble() < probability
            ? Optional.empty()
            : agent.handle(request).filter(reply -> random.nextDouble() >= probability);
  }

  public static Fault onTheWire(Reply.Oddity oddity) {
    return replies(reply -> reply.with(oddity));
  }

  /** Answers with an error about the first varbind, and does nothing. */
  public static Fault refuse(Status status) {
    return (request, agent, device) ->
        Optional.of(Reply.error(request, status, status == Status.TOO_BIG ? 0 : 1));
  }

  /** Answers tooBig where a GETBULK reply should have been cut short. */
  public static Fault tooBigOver(int bytes) {
    return (request, agent, device) ->
        request.type() == Pdu.Type.SET && BerSize.message(request.varBinds()) > bytes
            ? Optional.of(Reply.error(request, Status.TOO_BIG, 0))
            : agent
                .handle(request)
                .map(r -> r.size() > bytes ? Reply.error(request, Status.TOO_BIG, 0) : r);
  }

  /** Long replies vanish, as behind a firewall that drops fragments. */
  public static Fault silentOver(int bytes) {
    return (request, agent, device) -> agent.handle(request).filter(r -> r.size() <= bytes);
  }

  /** GETBULK with more repetitions than this gets no answer. With 0, none does. */
  public static Fault silentBulkOver(int repetitions) {
    return when(
        request ->
            request.type() == Pdu.Type.GET_BULK
                && (repetitions == 0 || request.repetitions() > repetitions),
        SILENCE);
  }

  /** Replies to reads keep only their first varbinds, with no error. With 0, they are empty. */
  public static Fault truncatedTo(int varBinds) {
    return when(
        request -> request.type() != Pdu.Type.SET,
        replies(r -> r.withVarBinds(r.varBinds().stream().limit(varBinds).toList())));
  }

  /** GETBULK repeats every varbind. */
  public static Fault ignoredNonRepeaters() {
    return (r, agent, device) ->
        agent.handle(new Pdu(r.type(), r.v1(), r.context(), 0, r.repetitions(), r.varBinds()));
  }

  /** Any read that reaches an instance under the prefix fails whole, with genErr. */
  public static Fault genErrOn(Oid prefix) {
    return (request, agent, device) ->
        agent
            .handle(request)
            .map(
                reply -> {
                  for (int i = 0; i < reply.varBinds().size(); i++) {
                    if (request.type() != Pdu.Type.SET
                        && reply.varBinds().get(i).oid().startsWith(prefix)) {
                      return Reply.error(request, Status.GEN_ERR, askedAt(request, i) + 1);
                    }
                  }
                  return reply;
                });
  }

  /** Changes every reply. */
  public static Fault replies(UnaryOperator<Reply> change) {
    return (request, agent, device) -> agent.handle(request).map(change);
  }

  /** A fault that strikes only some requests, and no notifications. */
  public static Fault when(Predicate<Pdu> condition, Fault fault) {
    return (request, agent, device) ->
        condition.test(request) ? fault.handle(request, agent, device) : agent.handle(request);
  }

  public static Fault on(Pdu.Type type, Fault fault) {
    return when(request -> request.type() == type, fault);
  }

  /** A fault that strikes once, at the nth request from now, counted from 1. */
  public static Fault atRequest(int n, Fault fault) {
    long[] seen = {0};
    return when(request -> ++seen[0] == n, fault);
  }

  /** The agent restarts in place of acting, so the request is lost. */
  public static Fault restartBefore(Device.Restart... options) {
    return (request, agent, device) -> {
      device.restart(options);
      return Optional.empty();
    };
  }

  /** The agent acts, then restarts before it can answer. */
  public static Fault restartAfter(Device.Restart... options) {
    return (request, agent, device) -> {
      Optional<Reply> unused = agent.handle(request);
      device.restart(options);
      return Optional.empty();
    };
  }

  /** The position in the request of the varbind that gave this position of the reply. */
  static int askedAt(Pdu request, int position) {
    int size = request.varBinds().size();
    int singles = Math.max(0, Math.min(request.nonRepeaters(), size));
    return position < size || singles == size
        ? position
        : singles + (position - singles) % (size - singles);
  }
}
