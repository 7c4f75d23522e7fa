package io.mibridge.gateway.cluster;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One tenure of one shard. Every write is conditional on the Lease's version, so that nothing can
 * be noted in it once another replica has it. Writes block; the rest is for any thread.
 */
final class Holding {
  private final LeaseApi api;
  private final Member self;
  private final Supplier<Moment> clock;
  private volatile LeaseState lease;
  private volatile Moment renewalSent;
  private volatile boolean ended;
  private volatile boolean inDoubt;

  private Holding(LeaseApi api, Member self, Supplier<Moment> clock, LeaseState found) {
    this.api = api;
    this.self = self;
    this.clock = clock;
    this.renewalSent = clock.get();
    this.lease = api.write(self.take(found));
  }

  static Holding acquire(LeaseApi api, Member self, Supplier<Moment> clock, LeaseState found) {
    return new Holding(api, self, clock, found);
  }

  LeaseState lease() {
    return lease;
  }

  /**
   * Why no SET may leave now; null if one may. Time counts from when the last renewal was sent,
   * which is before any other replica can have seen it and begun to wait.
   */
  @Nullable String refusal() {
    if (ended) {
      return "this replica no longer holds Lease " + lease.name();
    }
    return clock.get().mayBePast(renewalSent, self.writableFor())
        ? "Lease " + lease.name() + " could not be renewed in time"
        : null;
  }

  boolean hasEnded() {
    return ended;
  }

  void end() {
    ended = true;
  }

  void renewIfDue() {
    // Half, so that a tick that comes a little early does not skip its turn.
    if (inDoubt || clock.get().mayBePast(renewalSent, self.renewEvery().dividedBy(2))) {
      change(annotations -> {});
    }
  }

  /** The annotations as the API server has them. */
  synchronized Map<String, String> notes() {
    if (inDoubt || refusal() != null) {
      change(annotations -> {});
    }
    return lease.annotations();
  }

  /** Edits the annotations, which also renews the Lease. */
  synchronized void change(Consumer<Map<String, String>> edit) {
    try {
      write(edit);
    } catch (LeaseApi.Conflict e) {
      // The change may be a write of ours whose answer was lost, or an operator's label.
      LeaseState current = api.get(lease.name());
      if (current == null || !self.holder().equals(current.holder())) {
        end();
      } else {
        lease = current;
      }
      write(edit);
    }
  }

  /** Frees the Lease. If that fails, it runs out. */
  synchronized void release() {
    end();
    api.write(lease.released());
  }

  private void write(Consumer<Map<String, String>> edit) {
    if (ended) {
      throw new LeaseApi.Failure(String.valueOf(refusal()));
    }
    Map<String, String> annotations = new HashMap<>(lease.annotations());
    edit.accept(annotations);
    Moment sent = clock.get();
    inDoubt = true;
    lease = api.write(lease.with(annotations));
    renewalSent = sent;
    inDoubt = false;
  }
}
