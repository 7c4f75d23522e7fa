package io.mibridge.gateway.trap;

import io.mibridge.gateway.agent.UpTime;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.Trap;
import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.CellId;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Tells by a trap's sysUpTime whether it is newer than what is known of a cell. UDP delays, repeats
 * and reorders traps, and an index may stand for another row after a restart.
 */
final class TrapOrder {
  private static final long TICK = TimeUnit.MILLISECONDS.toNanos(10);

  /** A trap may be this much older than a read of its cell and still count as news. */
  private static final long RACE = TimeUnit.SECONDS.toNanos(1);

  /** A trap that seems further off than this has a clock that is not the agent's. */
  private static final long CREDIBLE = TimeUnit.MINUTES.toNanos(5);

  /** Past this many cells, the one longest without a trap is forgotten. */
  private static final int MOST_CELLS = 1024;

  /** For one stamp. Past this many, a repeat of the oldest counts again. */
  private static final int MOST_CLAIMS = 16;

  private record Claim(Oid trap, Object value) {}

  /** The newest stamp of a cell's traps, and the claims that came with it. */
  private record Last(long stamp, long arrival, List<Claim> claims) {
    Last with(Claim claim) {
      List<Claim> more =
          new ArrayList<>(claims.subList(claims.size() < MOST_CLAIMS ? 0 : 1, claims.size()));
      more.add(claim);
      return new Last(stamp, arrival, more);
    }
  }

  private final Loop loop;
  private final UpTime upTime;
  private final Map<CellId, Last> last = new LinkedHashMap<>(1, 0.75f, true);

  TrapOrder(Loop loop, UpTime upTime) {
    this.loop = loop;
    this.upTime = upTime;
  }

  /** Whether to believe a trap that puts {@code claim} in a cell. It is remembered if so. */
  boolean isNews(Trap trap, ColumnId column, Cell known, Object claim) {
    if (trap.upTime() < 0) {
      return true;
    }
    long readAge = loop.now() - known.askedAt();
    long age = upTime.ageOf(trap.upTime());
    boolean readBeforeItsBoot = trap.upTime() * TICK <= readAge;
    boolean sentBeforeTheBoot = age < -RACE && upTime.ageOf(0) >= 0 && upTime.ageOf(0) < CREDIBLE;
    boolean readSince = age > readAge + RACE && age < CREDIBLE;
    return !readBeforeItsBoot
        && !sentBeforeTheBoot
        && !readSince
        && follows(new CellId(column, known.index()), trap.upTime(), new Claim(trap.oid(), claim));
  }

  /** When a trap that is news was sent: now, unless its stamp shows that it was held up. */
  long sentAt(Trap trap, Cell known) {
    long age = trap.upTime() < 0 ? 0 : upTime.ageOf(trap.upTime());
    long now = loop.now();
    return age > RACE && age < CREDIBLE ? Math.max(known.askedAt(), now - age) : now;
  }

  private boolean follows(CellId place, long stamp, Claim claim) {
    long now = loop.now();
    Last before = last.get(place);
    if (before != null && now - before.arrival() < CREDIBLE && !hasRestartedSince(before)) {
      // The cast follows sysUpTime across its wrap.
      int later = (int) (stamp - before.stamp());
      if (later <= 0 && -later * TICK < CREDIBLE) {
        boolean another = later == 0 && !before.claims().contains(claim);
        if (another) {
          last.put(place, before.with(claim));
        }
        return another;
      }
    }
    last.put(place, new Last(stamp, now, List.of(claim)));
    if (last.size() > MOST_CELLS) {
      last.remove(last.keySet().iterator().next());
    }
    return true;
  }

  private boolean hasRestartedSince(Last trap) {
    return upTime.bootTime() > loop.toEpoch(trap.arrival());
  }
}
