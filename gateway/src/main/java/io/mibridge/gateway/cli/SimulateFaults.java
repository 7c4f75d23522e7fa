package io.mibridge.gateway.cli;

import io.mibridge.gateway.config.Spellings;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.text.Nearest;
import io.mibridge.simulator.Fault;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.Reply;
import io.mibridge.simulator.SetFaults;
import io.mibridge.simulator.TrapFaults;
import io.mibridge.simulator.ValueFaults;
import io.mibridge.simulator.WalkFaults;
import java.util.Iterator;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** The faults that {@code simulate --fault} offers. */
final class SimulateFaults {
  /** By usage; each takes its argument and a seed. */
  private static final SortedMap<String, BiFunction<String, Long, Fault>> FAULTS = new TreeMap<>();

  static {
    FAULTS.put("silent", (none, seed) -> Faults.silence());
    FAULTS.put("loss=PERCENT", (percent, seed) -> Faults.packetLoss(share(percent), seed));
    FAULTS.put("delay=TIME", (time, seed) -> Faults.delay(Spellings.duration(time)));
    FAULTS.put(
        "too-big=BYTES", (bytes, seed) -> Faults.tooBigOver(Integer.parseUnsignedInt(bytes)));
    FAULTS.put("no-bulk", (none, seed) -> Faults.silentBulkOver(0));
    FAULTS.put("other-port", (none, seed) -> Faults.onTheWire(Reply.Oddity.FROM_ANOTHER_PORT));
    FAULTS.put("no-traps", (none, seed) -> TrapFaults.copies(0));
    FAULTS.put("malformed=OID", (oid, seed) -> ValueFaults.malformed(Oid.parse(oid)));
    FAULTS.put("gen-err=OID", (oid, seed) -> Faults.genErrOn(Oid.parse(oid)));
    FAULTS.put("endless=OID", (oid, seed) -> WalkFaults.endlessTable(Oid.parse(oid)));
    FAULTS.put("not-kept=OID", (oid, seed) -> SetFaults.notKept(Oid.parse(oid)));
  }

  private SimulateFaults() {}

  static Fault parse(String text, long seed) {
    int argument = text.indexOf('=') + 1;
    for (var fault : FAULTS.entrySet()) {
      String usage = fault.getKey();
      if (argument == 0 ? usage.equals(text) : usage.startsWith(text.substring(0, argument))) {
        try {
          return fault.getValue().apply(text.substring(argument), seed);
        } catch (IllegalArgumentException e) {
          throw new CommandException("--fault " + text + " does not fit " + usage, e);
        }
      }
    }
    throw new CommandException("no fault '" + text + "'" + Nearest.hint(text, FAULTS.keySet()));
  }

  private static double share(String percent) {
    double share = Double.parseDouble(percent.replace("%", "")) / 100;
    if (share >= 0 && share <= 1) {
      return share;
    }
    throw new IllegalArgumentException("not a percentage");
  }

  /** For the help text and shell completion. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return FAULTS.keySet().iterator();
    }
  }
}
