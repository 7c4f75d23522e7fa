package io.mibridge.gateway.agent;

import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import reactor.core.publisher.Mono;

/** GETs or GETNEXTs of many OIDs, in as few PDUs as fit. One bad varbind costs only itself. */
public final class Lookups {
  /** After this many failures in a column, the rest of it is not asked for. */
  private static final int FAILURES_A_COLUMN = 3;

  /** One OID to ask for, and the column that it is in. */
  public record Question(Oid oid, Oid column) {}

  /** A failed lookup has the value MALFORMED, and one that found nothing NO_SUCH_INSTANCE. */
  public record Answer(Oid oid, SnmpValue value, long time) {}

  private final AgentLink link;
  private final String context;
  private final List<Question> questions;
  private final boolean next;
  private final Priority priority;
  private final Answer[] answers;
  private final Deque<Integer> open = new ArrayDeque<>();
  private final Map<Oid, Integer> failures = new HashMap<>();

  /** Narrowed to find a varbind that fails without being named. */
  private int width = Integer.MAX_VALUE;

  private Lookups(
      AgentLink link, String context, List<Question> questions, boolean next, Priority priority) {
    this.link = link;
    this.context = context;
    this.questions = questions;
    this.next = next;
    this.priority = priority;
    this.answers = new Answer[questions.size()];
    IntStream.range(0, questions.size()).forEach(open::add);
  }

  /** The answers, in the order of the questions. */
  public static Mono<List<Answer>> get(
      AgentLink link, String context, List<Question> questions, Priority priority) {
    return Mono.defer(() -> new Lookups(link, context, questions, false, priority).run());
  }

  public static Mono<List<Answer>> getNext(
      AgentLink link, String context, List<Question> questions, Priority priority) {
    return Mono.defer(() -> new Lookups(link, context, questions, true, priority).run());
  }

  private Mono<List<Answer>> run() {
    return Mono.defer(this::step)
        .repeat(() -> !open.isEmpty())
        .then(Mono.fromSupplier(() -> Arrays.asList(answers)));
  }

  private Mono<Void> step() {
    List<Integer> batch = new ArrayList<>();
    while (!open.isEmpty() && batch.size() < Math.min(width, link.sizer().payload())) {
      int position = open.remove();
      if (failures.getOrDefault(questions.get(position).column(), 0) >= FAILURES_A_COLUMN) {
        answer(position, SnmpValue.NoValue.MALFORMED);
      } else {
        batch.add(position);
      }
    }
    if (batch.isEmpty()) {
      return Mono.empty();
    }
    int lead = context.isEmpty() && link.sizer().carriesUpTime() ? 1 : 0;
    List<Oid> oids = new ArrayList<>();
    if (lead == 1) {
      oids.add(next ? Oid.SYS_UP_TIME.parent() : Oid.SYS_UP_TIME);
    }
    batch.forEach(position -> oids.add(questions.get(position).oid()));
    return link.ask(
            next ? new Request.GetNext(context, oids) : new Request.Get(context, oids), priority)
        .doOnNext(response -> accept(response, batch, lead))
        .then()
        .onErrorResume(
            AgentLink.Unanswered.class,
            silence -> Mono.fromRunnable(() -> unanswered(batch, lead)));
  }

  private void unanswered(List<Integer> batch, int lead) {
    if (!context.isEmpty() && batch.size() == 1) {
      throw silentContext(context);
    }
    retryOrFail(batch, batch.size() > 1 && link.sizer().unanswered(batch.size() + lead, false));
  }

  static SnmpException silentContext(String context) {
    return new SnmpException(
        SnmpException.Kind.TIMEOUT, "the agent answers, but not in context '" + context + "'");
  }

  private void accept(Response response, List<Integer> batch, int lead) {
    int culprit = response.errorIndex() - 1 - lead;
    if (response.error() == ErrorStatus.TOO_BIG) {
      retryOrFail(batch, batch.size() > 1 && link.sizer().tooBig(batch.size() + lead));
    } else if (response.error() == ErrorStatus.NO_ERROR) {
      acceptValues(response.varBinds(), batch, lead);
    } else if (lead == 1 && response.errorIndex() == 1) {
      link.sizer().stopCarryingUpTime();
      retry(batch);
    } else if ((culprit >= 0 && culprit < batch.size()) || batch.size() == 1) {
      int position = batch.remove(batch.size() == 1 ? 0 : culprit);
      if (response.error() == ErrorStatus.NO_SUCH_NAME) {
        answer(position, SnmpValue.NoValue.NO_SUCH_INSTANCE);
      } else {
        fail(position);
      }
      retry(batch);
    } else {
      width = batch.size() / 2;
      retry(batch);
    }
  }

  private void acceptValues(List<VarBind> varBinds, List<Integer> batch, int lead) {
    if (lead == 1) {
      link.observeUpTime(varBinds);
    }
    int given = Math.min(batch.size(), varBinds.size() - lead);
    if (given <= 0) {
      retryOrFail(batch, link.sizer().tooBig(batch.size() + lead));
      return;
    }
    link.sizer().answered(false);
    for (int i = 0; i < given; i++) {
      VarBind varBind = varBinds.get(lead + i);
      int position = batch.get(i);
      if (next || varBind.oid().equals(questions.get(position).oid())) {
        answers[position] = new Answer(varBind.oid(), tidy(varBind.value()), link.loop().now());
      } else {
        fail(position);
      }
    }
    retry(batch.subList(given, batch.size()));
  }

  static SnmpValue tidy(SnmpValue value) {
    if (value instanceof SnmpValue.NoValue none) {
      boolean unreadable = none == SnmpValue.NoValue.MALFORMED || none == SnmpValue.NoValue.NULL;
      return unreadable ? SnmpValue.NoValue.MALFORMED : SnmpValue.NoValue.NO_SUCH_INSTANCE;
    }
    return value;
  }

  private void retryOrFail(List<Integer> batch, boolean retry) {
    if (retry) {
      retry(batch);
    } else {
      batch.forEach(this::fail);
    }
  }

  private void retry(List<Integer> batch) {
    for (int i = batch.size() - 1; i >= 0; i--) {
      open.addFirst(batch.get(i));
    }
  }

  private void fail(int position) {
    failures.merge(questions.get(position).column(), 1, Integer::sum);
    answer(position, SnmpValue.NoValue.MALFORMED);
  }

  private void answer(int position, SnmpValue value) {
    answers[position] = new Answer(questions.get(position).oid(), value, link.loop().now());
  }
}
