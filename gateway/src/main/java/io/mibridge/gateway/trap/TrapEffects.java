package io.mibridge.gateway.trap;

import io.mibridge.gateway.agent.AgentLink;
import io.mibridge.gateway.feed.Poller;
import io.mibridge.gateway.snmp.Trap;
import io.mibridge.gateway.store.ColumnStore;
import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.CellId;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.lang.Mappings;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.notify.NotificationRule;
import io.mibridge.mapping.notify.NotificationRule.Proof;
import io.mibridge.mapping.notify.NotificationRule.Subject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Applies one device's traps: first what each proves, then a re-read of what it names. */
public final class TrapEffects {

  private final ColumnStore store;
  private final Poller poller;
  private final Rereads rereads;
  private final TrapOrder order;

  public TrapEffects(AgentLink link, ColumnStore store, Poller poller, Rereads rereads) {

    this.store = store;
    this.poller = poller;
    this.rereads = rereads;
    this.order = new TrapOrder(link.loop(), link.upTime());
  }

  /**
   * Applies a trap.
   *
   * @param believed false if it may be another device's, so that it only causes reads
   */
  public void apply(Trap trap, boolean believed, Mappings mappings, MibCatalog catalog) {
    TrapRows named = new TrapRows(trap, catalog);
    RowSearch search = new RowSearch(store, trap.context(), named);
    List<CellId> proven = new ArrayList<>(1);
    for (NotificationRule rule : mappings.rules(trap.oid())) {
      for (Subject subject : rule.subjects()) {
        Oid index = search.applies(subject) ? search.find(subject) : null;
        if (index == null) {
          rereads.table(family(trap, subject.row()));
          continue;
        }
        rereads.row(family(trap, subject.row()), index);
        for (Proof proof : believed ? proofs(subject, named) : List.<Proof>of()) {
          CellId cell = new CellId(new ColumnId(trap.context(), proof.column()), index);
          if (prove(proof, cell, trap, named.valueOf(proof.column()))) {
            proven.add(cell);
          }
        }
      }
      rule.reread().forEach(object -> rereads.table(family(trap, object)));
      if (rule.rereadsEverything()) {
        rereads.everything();
      }
    }
    if (!proven.isEmpty()) {
      poller.proven(proven);
    }
    for (TrapRows.Instance instance : named.instances()) {
      if (instance.namesARow()) {
        rereads.row(instance.column().family(), instance.index());
      }
    }
  }

  private static List<Proof> proofs(Subject subject, TrapRows named) {
    List<Proof> proofs = new ArrayList<>(subject.proofs());
    subject
        .reports()
        .forEach(
            (column, carried) -> {
              SnmpValue value = named.valueOf(carried);
              if (value != null && fits(column, value)) {
                proofs.add(new Proof(column, Set.of(), value));
              }
            });
    return proofs;
  }

  /** Whether the cell's value changed. */
  private boolean prove(Proof proof, CellId cell, Trap trap, @Nullable SnmpValue told) {
    Cell known = store.column(cell.column()).get(cell.index());
    boolean credible = told != null && fits(proof.column(), told) && proof.admits(told);
    SnmpValue value = told != null && credible ? told : proof.assumed();
    if (known == null || !order.isNews(trap, cell.column(), known, value)) {
      return false;
    }
    long sent = order.sentAt(trap, known);
    return store.prove(
        cell.column(), proof, Cell.read(cell.index(), value, sent), sent + rereads.doubt());
  }

  /** A value that the column cannot hold would take its leaf away. */
  private static boolean fits(MibObject column, SnmpValue value) {
    Syntax syntax = column.requireSyntax();
    return value instanceof SnmpValue.Numeric number
        ? syntax.type().isNumeric()
            && (!syntax.isEnumeration() || syntax.labels().containsKey(number.value()))
        : !syntax.type().isNumeric();
  }

  private static ColumnId.Family family(Trap trap, MibObject object) {
    return new ColumnId(trap.context(), object).family();
  }
}
