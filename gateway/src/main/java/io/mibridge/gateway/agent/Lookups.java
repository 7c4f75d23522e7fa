package io.mibridge.gateway.agent;

import io.mibridge.gateway.agent.AgentLink.Outcome;
import io.mibridge.gateway.agent.Patience.Wait;
import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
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
  /** After this many failures in a row in a column, the rest of it is not asked for. */
  private static final int FAILURES_A_COLUMN = 3;

  /** One OID to ask for, and the column that it is in. */
  public record Question(Oid oid, Oid column) {}

  /**
   * A lookup that found nothing has the value NO_SUCH_INSTANCE.
   *
   * @param failed whether it is unknown if there is such an instance; the value is then MALFORMED
   */
  public record Answer(Oid oid, SnmpValue value, long time, boolean failed) {}

  private final AgentLink link;
  private final String context;
  private final List<Question> questions;
  private final boolean next;
  private final Priority priority;
  private final PduSizer.Sizes sizes;
  private final Answer[] answers;
  private final Deque<Integer> open = new ArrayDeque<>();
  private final Map<Oid, Integer> failures = new HashMap<>(0);
  private final List<Runnable> undoShrinking = new ArrayList<>(0);
  private List<Integer> batch = new ArrayList<>();
  private PduSizer.Shape shape = new PduSizer.Shape(0, 0, 1);

  /** Narrowed to find a varbind that fails without being named. */
  private int width = Integer.MAX_VALUE;

  private int silences;
  private int hangs;

  private Lookups(
      AgentLink link, String context, List<Question> questions, boolean next, Priority priority) {
    this.link = link;
    this.context = context;
    this.questions = questions;
    this.next = next;
    this.priority = priority;
    this.sizes = link.sizer().forLookups();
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
    return Mono.defer(() -> link.read(context, priority, this::ask, this::learn))
        .repeat(() -> !open.isEmpty())
        .doOnError(this::noteOutage)
        .then(Mono.fromSupplier(() -> Arrays.asList(answers)));
  }

  private Mono<Outcome> ask() {
    int lead = sizes.lead(context);
    fillBatch(Math.min(width, sizes.varbinds() - lead));
    if (batch.isEmpty()) {
      return Mono.empty();
    }
    shape = new PduSizer.Shape(lead, batch.size(), 1);
    List<Oid> oids = new ArrayList<>();
    if (lead == 1) {
      oids.add(next ? Oid.SYS_UP_TIME.parent() : Oid.SYS_UP_TIME);
    }
    batch.forEach(position -> oids.add(questions.get(position).oid()));
    return link.ask(
        next ? new Request.GetNext(context, oids) : new Request.Get(context, oids), patience());
  }

  private void fillBatch(int room) {
    while (!open.isEmpty() && batch.size() < room) {
      int position = open.remove();
      Question question = questions.get(position);
      if (failures.getOrDefault(question.column(), 0) >= FAILURES_A_COLUMN || hangs(question)) {
        answers[position] = new Answer(question.oid(), SnmpValue.NoValue.MALFORMED, now(), true);
      } else if (!isTroubled(question)) {
        batch.add(position);
      } else {
        // It goes alone, so that it can cost only itself.
        if (batch.isEmpty()) {
          batch.add(position);
        } else {
          open.addFirst(position);
        }
        return;
      }
    }
  }

  /** A transaction always asks, whatever a poll has learned. */
  private boolean hangs(Question question) {
    return priority != Priority.EXCLUSIVE
        && link.habits().hangs(context, question.column(), place(question));
  }

  private boolean isTroubled(Question question) {
    return link.habits().isSuspect(context, question.column());
  }

  private Wait patience() {
    if (batch.size() == 1 && !sizes.isVenture(shape)) {
      return hangs > 0 ? Wait.BRIEF : silences > 0 ? Wait.CONFIRMING : Wait.FULL;
    }
    return silences > 0 || sizes.isVenture(shape) ? Wait.BRIEF : Wait.FULL;
  }

  private void learn(Outcome outcome) {
    if (outcome instanceof Outcome.DeadContext dead) {
      if (priority == Priority.EXCLUSIVE) {
        throw dead.cause();
      }
      batch.addAll(open);
      open.clear();
      failBatch();
    } else if (outcome instanceof Outcome.Ignored) {
      ignored();
    } else if (outcome instanceof Outcome.Answered answered) {
      accept(answered.response());
    }
    // What is left of the batch is asked for again.
    for (int i = batch.size() - 1; i >= 0; i--) {
      open.addFirst(batch.get(i));
    }
    batch = new ArrayList<>();
  }

  private void ignored() {
    if (sizes.isVenture(shape)) {
      sizes.retreat(shape);
    } else if (silences++ == 0 && batch.size() == 1) {
      width = 1;
    } else if (batch.size() > 1) {
      undoShrinking.add(sizes.quarter(shape));
    } else {
      Question question = questions.get(batch.get(0));
      hangs++;
      if (priority != Priority.EXCLUSIVE) {
        link.habits().hung(context, question.column(), place(question));
        if (failures.containsKey(question.column())) {
          link.habits().dead(context, question.column());
        }
      }
      blameBatch();
    }
  }

  private void accept(Response response) {
    int culprit = batch.size() == 1 ? 0 : response.errorIndex() - 1 - shape.lead();
    if (response.error() == ErrorStatus.TOO_BIG) {
      tooBig();
    } else if (response.error() == ErrorStatus.NO_ERROR) {
      acceptValues(response);
    } else if (shape.lead() == 1 && response.errorIndex() == 1) {
      link.sizer().stopCarryingUpTime();
    } else if (culprit < 0 || culprit >= batch.size()) {
      width = batch.size() / 2;
    } else if (response.error() == ErrorStatus.NO_SUCH_NAME) {
      int position = batch.remove(culprit);
      answer(position, questions.get(position).oid(), SnmpValue.NoValue.NO_SUCH_INSTANCE);
    } else {
      fail(batch.remove(culprit));
      width = Integer.MAX_VALUE;
    }
  }

  private void tooBig() {
    if (sizes.isVenture(shape)) {
      sizes.retreat(shape);
    } else if (shape.varbinds() > 1) {
      undoShrinking.add(sizes.halve(shape));
    } else {
      blameBatch();
    }
  }

  private void acceptValues(Response response) {
    List<VarBind> varBinds = response.varBinds();
    int given = Math.min(batch.size(), varBinds.size() - shape.lead());
    if (given <= 0) {
      tooBig();
      return;
    }
    link.observe(varBinds, shape.lead() == 1);
    if (given == batch.size()) {
      sizes.answered(shape, response.size());
    }
    List<Integer> again = new ArrayList<>();
    for (int i = 0; i < given; i++) {
      VarBind varBind = varBinds.get(shape.lead() + i);
      int position = batch.get(i);
      boolean named = varBind.oid().length() > 0;
      if (next ? named : varBind.oid().equals(questions.get(position).oid())) {
        answer(position, varBind.oid(), tidy(varBind.value()));
      } else if (named && i > 0) {
        // An agent that leaves a varbind out shifts the rest. Only the first can be judged.
        again.add(position);
      } else {
        fail(position);
      }
    }
    again.addAll(batch.subList(given, batch.size()));
    batch = again;
  }

  static SnmpValue tidy(SnmpValue value) {
    if (value instanceof SnmpValue.NoValue none) {
      boolean unreadable = none == SnmpValue.NoValue.MALFORMED || none == SnmpValue.NoValue.NULL;
      return unreadable ? SnmpValue.NoValue.MALFORMED : SnmpValue.NoValue.NO_SUCH_INSTANCE;
    }
    return value;
  }

  private void noteOutage(Throwable failure) {
    if (priority != Priority.EXCLUSIVE && Transmission.isSilence(failure)) {
      ColumnHabits.Place alone = batch.size() == 1 ? place(questions.get(batch.get(0))) : null;
      batch.stream()
          .map(position -> questions.get(position).column())
          .distinct()
          .forEach(column -> link.habits().outage(context, column, alone, false));
    }
  }

  /** The one varbind of the batch is at fault, and the size was not. */
  private void blameBatch() {
    undoShrinking.forEach(Runnable::run);
    undoShrinking.clear();
    width = Integer.MAX_VALUE;
    failBatch();
  }

  private void failBatch() {
    batch.forEach(this::fail);
    batch.clear();
  }

  private void fail(int position) {
    Question question = questions.get(position);
    failures.merge(question.column(), 1, Integer::sum);
    answers[position] = new Answer(question.oid(), SnmpValue.NoValue.MALFORMED, now(), true);
  }

  private void answer(int position, Oid oid, SnmpValue value) {
    Oid column = questions.get(position).column();
    failures.remove(column);
    link.habits().survived(context, column);
    answers[position] = new Answer(oid, value, now(), false);
  }

  private ColumnHabits.Place place(Question question) {
    return new ColumnHabits.Place(question.oid(), next);
  }

  private long now() {
    return link.loop().now();
  }
}
