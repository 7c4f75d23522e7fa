package io.mibridge.gateway.page;

import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.gateway.snmp.Trap;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The last few traps, Sets and errors of one target; older ones are forgotten. Thread-safe. */
public final class History {
  static final int KEPT = 8;
  private static final int MOST_VARBINDS = 3;
  private static final int LONGEST_VALUE = 64;
  private static final int LONGEST_TEXT = 400;

  record Trapped(long millis, Oid trap, List<VarBind> varBinds) {}

  record Written(long millis, String user, String what, String outcome) {}

  record Failed(long millis, String text, boolean recovery) {}

  private final Deque<Trapped> traps = new ArrayDeque<>(0);
  private final Deque<Written> sets = new ArrayDeque<>(0);
  private final Deque<Failed> errors = new ArrayDeque<>(0);

  /** Notes when a device falls silent and when it answers again, until it is closed. */
  public void follow(Device device) {
    device.reachability().subscribe(up -> reachable(device, up));
  }

  public synchronized void trap(Trap trap) {
    List<VarBind> few = new ArrayList<>(MOST_VARBINDS);
    for (VarBind varBind : trap.varBinds()) {
      boolean large =
          varBind.value() instanceof SnmpValue.Binary binary
              && binary.octets().length() > LONGEST_VALUE;
      if (!large && few.size() < MOST_VARBINDS) {
        few.add(varBind);
      }
    }
    keep(traps, new Trapped(System.currentTimeMillis(), trap.oid(), few));
  }

  synchronized void set(String user, String what, String outcome) {
    keep(sets, new Written(System.currentTimeMillis(), user, shorten(what), outcome));
  }

  synchronized List<Trapped> traps() {
    return List.copyOf(traps);
  }

  synchronized List<Written> sets() {
    return List.copyOf(sets);
  }

  synchronized List<Failed> errors() {
    return List.copyOf(errors);
  }

  private synchronized void reachable(Device device, boolean up) {
    SnmpException failure = device.lastFailure();
    if (!up) {
      String why = failure == null ? "no answer" : String.valueOf(failure.getMessage());
      keep(errors, new Failed(System.currentTimeMillis(), shorten(why), false));
    } else if (!errors.isEmpty() && !errors.getFirst().recovery()) {
      keep(errors, new Failed(System.currentTimeMillis(), "answers again", true));
    }
  }

  private static <T> void keep(Deque<T> newestFirst, T event) {
    if (newestFirst.size() == KEPT) {
      newestFirst.removeLast();
    }
    newestFirst.addFirst(event);
  }

  private static String shorten(String text) {
    return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "...";
  }
}
