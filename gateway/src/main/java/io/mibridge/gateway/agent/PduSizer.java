package io.mibridge.gateway.agent;

import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.config.Tuning;
import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.mapping.data.ColumnId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Learns what a device can answer at once, for each set of columns, and whether it does GETBULK.
 */
public final class PduSizer {
  /** About one Ethernet frame of counters; some paths drop fragments. */
  private static final int USUAL_VARBINDS = 64;

  private static final int MOST_VARBINDS = 512;

  /** Six fragments. Larger replies save little more, and many agents' buffers end near here. */
  private static final int MOST_BYTES = 8192;

  /** Past this, the sizes used least lately are forgotten. */
  private static final int MOST_TABLES = 64;

  /** A GETBULK that was answered this lately rules out that the agent does none. */
  private static final long BULK_PROOF = TimeUnit.SECONDS.toNanos(10);

  private final Loop loop;
  private final Patience patience;
  private final boolean bulkIsPinned;
  private final int usual;
  private final int mostVarbinds;
  private final int mostRepetitions;
  private final Sizes lookups;
  private final Map<Integer, Sizes> tables = new LinkedHashMap<>(2, 0.75f, true);
  private final Backoff noBulk = new Backoff();
  private final Backoff noUpTime = new Backoff();

  /** What a table starts with: silence is dear, so what it taught is not learned again. */
  private final Sizes start;

  private boolean bulk;
  private boolean bulkFailed;
  private long bulkWorkedAt;

  PduSizer(TargetConfig config, Loop loop, Patience patience) {
    Tuning pinned = config.tuning();
    this.loop = loop;
    this.patience = patience;
    this.bulkIsPinned = pinned.bulk() != null;
    this.bulk =
        config.credentials().version() != Credentials.Version.V1
            && !Boolean.FALSE.equals(pinned.bulk());
    this.usual = Objects.requireNonNullElse(pinned.maxVarbinds(), USUAL_VARBINDS);
    this.mostVarbinds = Objects.requireNonNullElse(pinned.maxVarbinds(), MOST_VARBINDS);
    this.mostRepetitions = Objects.requireNonNullElse(pinned.maxRepetitions(), mostVarbinds);
    this.start = new Sizes(usual, mostRepetitions);
    this.lookups = new Sizes(usual, mostRepetitions);
  }

  /** The most varbinds to put in a GET or SET. */
  public int varbinds() {
    return lookups.varbinds();
  }

  /** The most varbinds that any walk has been found to take in one response. */
  public int mostVarbinds() {
    return inUse().mapToInt(Sizes::provenVarbinds).max().orElse(varbinds());
  }

  /** The same, for the walk that takes fewest. */
  public int fewestVarbinds() {
    return inUse().mapToInt(Sizes::provenVarbinds).min().orElse(varbinds());
  }

  public boolean usesBulk() {
    return bulk;
  }

  /** Locked, because the status page reads these figures from a thread of its own. */
  private synchronized Stream<Sizes> inUse() {
    return List.copyOf(tables.values()).stream().filter(sizes -> sizes.used);
  }

  Sizes forLookups() {
    return lookups;
  }

  synchronized Sizes forWalk(List<ColumnId> columns) {
    Sizes sizes =
        tables.computeIfAbsent(columns.hashCode(), key -> new Sizes(usual, mostRepetitions));
    if (tables.size() > MOST_TABLES) {
      tables.remove(tables.keySet().iterator().next());
    }
    return sizes;
  }

  /** Whether requests take sysUpTime along, so that a restart shows in the PDU that it spoils. */
  boolean carriesUpTime() {
    return noUpTime.isOver(loop.now());
  }

  void stopCarryingUpTime() {
    noUpTime.failed(loop.now());
  }

  /** Takes the answer to a GETBULK. False if it raises a doubt whether the agent does any. */
  boolean judgeBulk(Response response) {
    if (hasValues(response)) {
      bulkWorked();
    }
    return !isBulkInDoubt();
  }

  boolean isBulkInDoubt() {
    return bulkWorkedAt == 0 || loop.now() - bulkWorkedAt > BULK_PROOF;
  }

  boolean isBulkDue() {
    return bulkFailed && noBulk.isOver(loop.now());
  }

  void bulkWorked() {
    bulkWorkedAt = loop.now();
    bulk |= bulkFailed;
    bulkFailed = false;
  }

  /** Falls back to GETNEXT. False if GETBULK is pinned. */
  boolean stopBulk() {
    if (!bulkIsPinned) {
      bulk = false;
      bulkFailed = true;
      noBulk.failed(loop.now());
    }
    return !bulkIsPinned;
  }

  static boolean hasValues(Response response) {
    return response.error() == ErrorStatus.NO_ERROR && !response.varBinds().isEmpty();
  }

  /** The limits for one set of columns, or for all GETs. */
  final class Sizes {
    private final Size varbinds;
    private final Size repetitions;

    /** Whether these limits rest on anything. Until then, those of {@code start} hold too. */
    private boolean tested;

    private boolean used;

    private Sizes(int varbinds, int repetitions) {
      this.varbinds = new Size(varbinds);
      this.repetitions = new Size(repetitions);
    }

    /** The most varbinds to ask for. Each fragment can be lost, so a lossy path gets none. */
    int varbinds() {
      int limit = Math.min(varbinds.limit(), tested ? mostVarbinds : start.varbinds.limit());
      return patience.isLossy() ? Math.min(usual, limit) : limit;
    }

    private int provenVarbinds() {
      return Math.min(varbinds(), varbinds.proven());
    }

    int repetitions() {
      return Math.min(repetitions.limit(), tested ? mostRepetitions : start.repetitions.limit());
    }

    /** 1 if a request should begin with sysUpTime, else 0. */
    int lead(String context) {
      return context.isEmpty() && carriesUpTime() && varbinds() > 2 ? 1 : 0;
    }

    boolean isVenture(Shape shape) {
      return varbinds.isVenture(shape.varbinds()) || repetitions.isVenture(shape.repetitions());
    }

    void answered(Shape shape, int bytes) {
      used = true;
      boolean full =
          shape.varbinds() + shape.width() > varbinds() || shape.repetitions() >= repetitions();
      if (!tested && !full) {
        return;
      }
      settle();
      int limit = varbinds.limit();
      int next = Math.min(usual, limit + limit / 2 + 1);
      if (limit >= usual && shape.repetitions() > 1 && patience.isBrisk() && !patience.isLossy()) {
        int fitting = (int) ((long) MOST_BYTES * shape.varbinds() / Math.max(1, bytes));
        next = Math.min(Math.min(mostVarbinds, fitting), limit * 2);
      }
      varbinds.answered(shape.varbinds(), shape.width(), next, loop.now());
      int more = Math.min(mostRepetitions, repetitions.limit() * 3 / 2 + 1);
      repetitions.answered(shape.repetitions(), 1, more, loop.now());
    }

    /** The agent gave only so many varbinds, which is its right. Whole rows are better, though. */
    void cutTo(int given) {
      settle();
      Runnable unused = varbinds.shrink(given, loop.now());
    }

    /** After a venture failed. */
    void retreat(Shape shape) {
      Size ventured = varbinds.isVenture(shape.varbinds()) ? varbinds : repetitions;
      Runnable unused = ventured.shrink(ventured.proven(), loop.now());
    }

    /** After tooBig. Returns its undoing. */
    Runnable halve(Shape shape) {
      settle();
      return varbinds.shrink(shape.varbinds() / 2, loop.now());
    }

    /** After silence, where each try costs a timeout. Returns its undoing. */
    Runnable quarter(Shape shape) {
      return shrinkBoth(varbinds, start.varbinds, Math.min(usual, shape.varbinds() / 4));
    }

    /** After silence over one column. Returns its undoing. */
    Runnable fewerRepetitions(Shape shape) {
      return shrinkBoth(repetitions, start.repetitions, (shape.repetitions() + 2) / 4);
    }

    private Runnable shrinkBoth(Size own, Size shared, int to) {
      settle();
      Runnable undoOwn = own.shrink(to, loop.now());
      Runnable undoShared = shared.shrink(to, loop.now());
      return () -> {
        undoOwn.run();
        undoShared.run();
      };
    }

    private void settle() {
      if (!tested) {
        tested = true;
        follow(varbinds, start.varbinds);
        follow(repetitions, start.repetitions);
      }
    }

    private void follow(Size own, Size shared) {
      if (shared.limit() < own.limit()) {
        Runnable unused = own.shrink(shared.limit(), loop.now());
      }
    }
  }

  /** The form of a request: whether sysUpTime leads, its other OIDs, and their repetitions. */
  record Shape(int lead, int width, int repetitions) {
    int varbinds() {
      return lead + width * repetitions;
    }
  }
}
