package io.mibridge.gateway.recorder;

import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Walks subtrees without knowing their MIBs, and goes round the places where an agent fails. */
public final class FullWalk {
  private static final int REPETITIONS = 25;
  private static final int MOST_GAPS = 1000;
  private static final int ANSWERS_BEFORE_GROWING = 20;
  private static final Request PING = new Request.Get("", List.of(Oid.SYS_UP_TIME));

  private final Function<Request, Response> agent;
  private final int mostValues;
  private final BiConsumer<Oid, Integer> progress;
  private final NavigableMap<Oid, SnmpValue> values = new TreeMap<>();
  private final List<String> gaps = new ArrayList<>();
  private int mostRepetitions;
  private int repetitions;
  private int answers;

  /** {@code progress} hears the position and the number of values after each answer. */
  public FullWalk(
      Function<Request, Response> agent,
      boolean bulk,
      int mostValues,
      BiConsumer<Oid, Integer> progress) {
    this.agent = agent;
    this.mostValues = mostValues;
    this.progress = progress;
    this.mostRepetitions = bulk ? REPETITIONS : 1;
    this.repetitions = mostRepetitions;
  }

  /** In OID order. After a failure, what was read before it. */
  public List<VarBind> varBinds() {
    return values.entrySet().stream().map(it -> new VarBind(it.getKey(), it.getValue())).toList();
  }

  /** Where something may be missing, and why. */
  public List<String> gaps() {
    return gaps;
  }

  /** Fails with {@link SnmpException} if the agent stops answering or a limit is reached. */
  public void walk(Oid root) {
    // BER cannot carry an OID of one arc.
    Oid position = root.length() < 2 ? root.append(0) : root;
    boolean stuck = false;
    while (position.startsWith(root)) {
      List<VarBind> answer;
      try {
        answer = next(position);
      } catch (Refusal e) {
        gap("after " + position + ": " + e.getMessage());
        position = past(position, stuck);
        stuck = true;
        continue;
      }
      if (answer.isEmpty()) {
        return;
      }
      for (VarBind varBind : answer) {
        if (varBind.value() == SnmpValue.NoValue.END_OF_MIB_VIEW
            || !varBind.oid().startsWith(root)) {
          return;
        }
        if (values.putIfAbsent(varBind.oid(), varBind.value()) != null) {
          gap("after " + position + ": the agent goes round in a circle");
          Oid furthest = values.lastKey().startsWith(root) ? values.lastKey() : position;
          position = past(furthest.compareTo(position) > 0 ? furthest : position, true);
          break;
        }
        position = varBind.oid();
        stuck = false;
        if (values.size() >= mostValues) {
          throw new SnmpException(
              SnmpException.Kind.MISBEHAVING,
              "stopped at "
                  + mostValues
                  + " values, after "
                  + position
                  + "; see --max-values and --subtree");
        }
      }
      progress.accept(position, values.size());
    }
  }

  /** The varbinds that follow, with fewer at a time after a failure. Empty at the end. */
  private List<VarBind> next(Oid position) {
    while (true) {
      String failure;
      try {
        Response response =
            agent.apply(
                repetitions > 1
                    ? new Request.GetBulk("", 0, repetitions, List.of(position))
                    : new Request.GetNext("", List.of(position)));
        if (response.error() == ErrorStatus.NO_SUCH_NAME && repetitions == 1) {
          return List.of();
        }
        if (response.error() == ErrorStatus.NO_ERROR && !response.varBinds().isEmpty()) {
          if (++answers % ANSWERS_BEFORE_GROWING == 0) {
            repetitions = Math.min(mostRepetitions, repetitions * 5);
          }
          return response.varBinds();
        }
        failure = "the agent answers " + response.error();
      } catch (SnmpException e) {
        // If it is the agent that has gone, and not this request, this ends the walk.
        var unused = agent.apply(PING);
        failure = String.valueOf(e.getMessage());
        // Timeouts are too dear to try a size again and again.
        mostRepetitions = repetitions > 1 ? repetitions / 5 : mostRepetitions;
      }
      if (repetitions == 1) {
        throw new Refusal(failure);
      }
      repetitions = Math.max(1, repetitions / 5);
      answers = 0;
    }
  }

  /** The next instance if this is the first failure here; else the start of the next column. */
  private static Oid past(Oid position, boolean wider) {
    Oid at = wider && position.length() > 2 ? position.parent() : position;
    while (at.length() > 2 && at.arc(at.length() - 1) == 0xFFFF_FFFFL) {
      at = at.parent();
    }
    return at.length() <= 2 && at.arc(1) >= 39
        ? Oid.EMPTY
        : at.parent().append(at.arc(at.length() - 1) + 1);
  }

  private void gap(String description) {
    gaps.add(description);
    if (gaps.size() >= MOST_GAPS) {
      throw new SnmpException(
          SnmpException.Kind.MISBEHAVING, "stopped after " + MOST_GAPS + " gaps");
    }
  }

  private static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
      super(message, null, false, false);
    }
  }
}
