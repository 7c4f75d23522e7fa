package io.mibridge.gateway.gnmi;

import io.mibridge.gateway.config.GnmiConfig;
import io.mibridge.gateway.feed.FeedSpec;
import io.mibridge.gnmi.Subscription;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.mapping.read.Match;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Tree;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Sorts a subscription list's paths into as few feeds as have the same origin and timing. */
final class SubscribePlan {
  /** Longer intervals would overflow the clock's arithmetic. */
  private static final long LONGEST_INTERVAL = TimeUnit.DAYS.toNanos(3650);

  /** One feed, and the origin as the client spelled it. */
  record Strand(String origin, FeedSpec spec) {}

  private record Timing(FeedSpec.Mode mode, long interval, long heartbeat) {}

  private record Group(Tree tree, String origin, Timing timing) {}

  private final GnmiConfig config;
  private final Map<Group, List<Match>> groups = new LinkedHashMap<>();

  private SubscribePlan(GnmiConfig config) {
    this.config = config;
  }

  static List<Strand> of(
      SubscriptionList list, QueryCompiler compiler, Targets targets, GnmiConfig config) {
    SubscribePlan plan = new SubscribePlan(config);
    for (Subscription subscription : list.getSubscriptionList()) {
      QueryCompiler.Selected selected = compiler.select(list.getPrefix(), subscription.getPath());
      compiler.requireAllowed(selected, targets);
      plan.add(selected, subscription, list.getMode() == SubscriptionList.Mode.STREAM);
    }
    List<Strand> strands = new ArrayList<>();
    plan.groups.forEach(
        (group, matches) -> {
          Timing timing = group.timing();
          Query query = new Query(group.tree(), matches);
          strands.add(
              new Strand(
                  group.origin(),
                  new FeedSpec(query, timing.mode(), timing.interval(), timing.heartbeat())));
        });
    return strands;
  }

  private void add(QueryCompiler.Selected selected, Subscription subscription, boolean stream) {
    Tree tree = selected.query().tree();
    for (Match match : selected.query().matches()) {
      Timing timing =
          stream ? timing(subscription, tree, match) : new Timing(FeedSpec.Mode.SAMPLE, 0, 0);
      groups
          .computeIfAbsent(
              new Group(tree, selected.where().spelling(), timing), key -> new ArrayList<>())
          .add(match);
    }
  }

  private Timing timing(Subscription subscription, Tree tree, Match match) {
    return switch (subscription.getMode()) {
      case ON_CHANGE -> onChange(subscription);
      case SAMPLE -> sample(subscription, config.minSampleInterval());
      case TARGET_DEFINED ->
          tree.isSampled(match.leaf())
              ? sample(subscription, config.defaultSampleInterval())
              : onChange(subscription);
      case UNRECOGNIZED ->
          throw Statuses.invalid("unknown subscription mode " + subscription.getModeValue());
    };
  }

  private Timing onChange(Subscription subscription) {
    return new Timing(FeedSpec.Mode.ON_CHANGE, 0, heartbeat(subscription));
  }

  private Timing sample(Subscription subscription, Duration ifZero) {
    long interval = interval("sample_interval", subscription.getSampleInterval(), ifZero.toNanos());
    return subscription.getSuppressRedundant()
        ? new Timing(FeedSpec.Mode.SAMPLE_CHANGES, interval, heartbeat(subscription))
        : new Timing(FeedSpec.Mode.SAMPLE, interval, 0);
  }

  private long heartbeat(Subscription subscription) {
    return interval("heartbeat_interval", subscription.getHeartbeatInterval(), 0);
  }

  private long interval(String field, long nanos, long ifZero) {
    if (nanos == 0) {
      return ifZero;
    }
    if (nanos < 0 || nanos > LONGEST_INTERVAL) {
      throw Statuses.invalid(
          field + " of " + Long.toUnsignedString(nanos) + " ns is over ten years");
    }
    long shortest = config.minSampleInterval().toNanos();
    if (nanos < shortest) {
      throw Statuses.invalid(
          "%s of %d ns is below the shortest, %d ns (gnmi.min-sample-interval)"
              .formatted(field, nanos, shortest));
    }
    return nanos;
  }
}
