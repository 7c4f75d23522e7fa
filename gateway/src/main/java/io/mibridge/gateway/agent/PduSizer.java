package io.mibridge.gateway.agent;

import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.config.Tuning;
import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Loop;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** Learns how much a device can answer at once: it shrinks fast, and grows back slowly. */
public final class PduSizer {
  /** About one Ethernet frame of counters; some paths drop fragments. */
  private static final int USUAL_VARBINDS = 64;

  /** If a GETBULK this small goes unanswered, the size is not the trouble. */
  private static final int SMALL_VARBINDS = 8;

  private static final long GROW_AFTER = TimeUnit.MINUTES.toNanos(1);
  private static final long RETRY_BULK_AFTER = TimeUnit.HOURS.toNanos(1);

  private final Loop loop;
  private final Tuning pinned;
  private final boolean mayBulk;
  private final int ceiling;
  private int varbinds;
  private boolean bulk;
  private boolean bulkHasWorked;
  private boolean carriesUpTime = true;
  private long resizedAt;
  private long bulkFailedAt;

  PduSizer(TargetConfig config, Loop loop) {
    this.loop = loop;
    this.pinned = config.tuning();
    this.mayBulk =
        config.credentials().version() != Credentials.Version.V1
            && !Boolean.FALSE.equals(pinned.bulk());
    this.ceiling = Objects.requireNonNullElse(pinned.maxVarbinds(), USUAL_VARBINDS);
    this.varbinds = ceiling;
    this.bulk = mayBulk;
  }

  /** The most varbinds to ask for in one response. */
  public int varbinds() {
    return varbinds;
  }

  public boolean usesBulk() {
    return bulk;
  }

  /** Whether a request takes sysUpTime along, so that a restart shows in the PDU that it spoils. */
  boolean carriesUpTime() {
    return carriesUpTime && varbinds > 2;
  }

  /** The most varbinds to ask for beside sysUpTime. */
  int payload() {
    return carriesUpTime() ? varbinds - 1 : varbinds;
  }

  int repetitions(int columns) {
    int most = Objects.requireNonNullElse(pinned.maxRepetitions(), Integer.MAX_VALUE);
    return Math.max(1, Math.min(most, payload() / columns));
  }

  void stopCarryingUpTime() {
    carriesUpTime = false;
  }

  void answered(boolean wasBulk) {
    bulkHasWorked |= wasBulk;
    long now = loop.now();
    if (varbinds < ceiling && now - resizedAt > GROW_AFTER) {
      resize(Math.min(ceiling, varbinds + varbinds / 4 + 1));
    }
    if (mayBulk && !bulk && now - bulkFailedAt > RETRY_BULK_AFTER) {
      bulk = true;
    }
  }

  /** After tooBig. False if the request could not have been smaller. */
  boolean tooBig(int asked) {
    if (asked > 1) {
      resize(Math.min(varbinds, asked / 2));
    }
    return asked > 1;
  }

  /** After a live agent ignored a request. False if there is nothing smaller to try. */
  boolean unanswered(int asked, boolean wasBulk) {
    if (wasBulk && asked <= SMALL_VARBINDS && bulkFailed()) {
      return true;
    }
    // Each try costs a timeout, so a device that has never managed a GETBULK gets a small one next.
    boolean doubtful = wasBulk && !bulkHasWorked && asked > SMALL_VARBINDS;
    return tooBig(doubtful ? SMALL_VARBINDS * 2 : asked);
  }

  /** Falls back to GETNEXT, unless GETBULK is pinned or has worked before. */
  boolean bulkFailed() {
    if (pinned.bulk() != null || bulkHasWorked) {
      return false;
    }
    bulk = false;
    bulkFailedAt = loop.now();
    resize(ceiling);
    return true;
  }

  private void resize(int to) {
    varbinds = to;
    resizedAt = loop.now();
  }
}
