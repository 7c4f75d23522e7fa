package io.mibridge.gateway.store;

import io.mibridge.gateway.agent.AgentLink;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.DeviceMemory;
import io.mibridge.mapping.data.DeviceTraits;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.value.Value;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A store as one demand sees it. */
public final class StoreView implements DeviceView {
  private final ColumnStore store;
  private final Demand demand;
  private final AgentLink link;
  private final DeviceFacts facts;
  private final Function<ColumnId, Column> columns;

  private final boolean takesSecondLooks;

  StoreView(ColumnStore store, Demand demand, AgentLink link, DeviceFacts facts) {
    this(store, demand, link, facts, store::column, true);
  }

  private StoreView(
      ColumnStore store,
      Demand demand,
      AgentLink link,
      DeviceFacts facts,
      Function<ColumnId, Column> columns,
      boolean takesSecondLooks) {
    this.columns = columns;
    this.store = store;
    this.demand = demand;
    this.link = link;
    this.facts = facts;
    this.takesSecondLooks = takesSecondLooks;
  }

  /** The same device with only these columns, which were walked for this demand. */
  public StoreView over(Map<ColumnId, Column> walked) {
    return new StoreView(
        store,
        demand,
        link,
        facts,
        id -> walked.getOrDefault(id, Column.UNKNOWN),
        takesSecondLooks);
  }

  /** The store as it stands, outdated or not. No name that a row gets in it is remembered. */
  public StoreView asItStands() {
    DeviceFacts apart =
        new DeviceFacts(facts.traits(), facts.memory().copy(), facts.profiles(), facts.status());
    return new StoreView(store, demand.review(Column.NEVER), link, apart, columns, false);
  }

  Demand demand() {
    return demand;
  }

  @Override
  public Column column(ColumnId id) {
    return columns.apply(id);
  }

  @Override
  public long freshSince(ColumnId id, boolean slow) {
    long outdated = Math.min(store.outdatedBefore(id), demand.start());
    long since = slow ? demand.slowSince() : demand.since();
    return Math.max(Column.NEVER + 1, Math.max(since, outdated));
  }

  @Override
  public long toEpoch(long time) {
    return link.loop().toEpoch(time);
  }

  @Override
  public long bootTime() {
    return link.upTime().bootTime();
  }

  @Override
  public DeviceTraits traits() {
    return facts.traits();
  }

  @Override
  public DeviceMemory memory() {
    return facts.memory();
  }

  @Override
  public boolean takesSecondLooks() {
    return takesSecondLooks;
  }

  public long now() {
    return link.loop().now();
  }

  public @Nullable Value status(String leaf) {
    return facts.status().apply(leaf);
  }
}
