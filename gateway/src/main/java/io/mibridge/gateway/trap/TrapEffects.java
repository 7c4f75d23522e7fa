package io.mibridge.gateway.trap;

import io.mibridge.gateway.agent.AgentLink;
import io.mibridge.gateway.feed.Poller;
import io.mibridge.gateway.snmp.Trap;
import io.mibridge.gateway.store.ColumnStore;
import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.lang.Mappings;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.notify.NotificationRule;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Applies one device's traps: first what each proves, then a re-read of what it names. */
public final class TrapEffects {
  /** A trap may be this much older than a read of its cell and still count as news. */
  private static final long RACE = TimeUnit.SECONDS.toNanos(1);

  /** A trap that seems older than this has a clock that cannot be compared with the agent's. */
  private static final long OLDEST_CREDIBLE = TimeUnit.MINUTES.toNanos(5);

  private final AgentLink link;
  private final ColumnStore store;
  private final Poller poller;
  private final Rereads rereads;
  private final long agentCache;

  public TrapEffects(
      AgentLink link, ColumnStore store, Poller poller, Rereads rereads, Duration agentCache) {
    this.link = link;
    this.store = store;
    this.poller = poller;
    this.rereads = rereads;
    this.agentCache = agentCache.toNanos();
  }

  /**
   * Applies a trap.
   *
   * @param believed false if it may be another device's, so that it only causes reads
   */
  public void apply(Trap trap, boolean believed, Mappings mappings, MibCatalog catalog) {
    TrapRows named = new TrapRows(trap, catalog);
    for (NotificationRule rule : mappings.rules(trap.oid())) {
      apply(rule, trap, named, believed);
    }
    for (TrapRows.Instance instance : named.instances()) {
      if (TrapRows.namesARow(instance)) {
        rereads.row(instance.column().family(), instance.index());
      }
    }
  }

  private void apply(NotificationRule rule, Trap trap, TrapRows named, boolean believed) {
    MibObject row = rule.row();
    if (row != null) {
      ColumnId.Family family = new ColumnId(trap.context(), row).family();
      Oid index = named.indexIn(row);
      if (index == null) {
        rereads.table(family);
      } else {
        if (believed) {
          rule.proofs().forEach(proof -> prove(proof, index, trap, named));
        }
        rereads.row(family, index);
      }
    }
    rule.reread().forEach(object -> rereads.table(new ColumnId(trap.context(), object).family()));
    if (rule.rereadsEverything()) {
      rereads.everything();
    }
  }

  private void prove(NotificationRule.Proof proof, Oid index, Trap trap, TrapRows named) {
    ColumnId column = new ColumnId(trap.context(), proof.column());
    Cell known = store.column(column).get(index);
    long now = link.loop().now();
    if (known == null || isOlderThan(trap, now - known.askedAt())) {
      return;
    }
    SnmpValue told = named.valueOf(column, index);
    SnmpValue value = told != null && proof.admits(told) ? told : proof.assumed();
    if (store.prove(column, proof, Cell.read(index, value, now), now + agentCache)) {
      poller.proven(column);
    }
  }

  /** Whether the trap was delayed so long that we have read something newer. */
  private boolean isOlderThan(Trap trap, long readAge) {
    long age = trap.upTime() <= 0 ? 0 : link.upTime().ageOf(trap.upTime());
    return age > readAge + RACE && age < OLDEST_CREDIBLE;
  }
}
