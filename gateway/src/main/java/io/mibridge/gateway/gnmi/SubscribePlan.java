package io.mibridge.gateway.gnmi;

import io.mibridge.gateway.config.GnmiConfig;
import io.mibridge.gateway.feed.FeedSpec;
import io.mibridge.gateway.trap.EventSchema;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.Subscription;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.gnmi.SubscriptionMode;
import io.mibridge.mapping.read.Match;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.SchemaNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Sorts a subscription list's paths into as few feeds as have the same origin and timing. */
final class SubscribePlan {
  /** Longer intervals would overflow the clock's arithmetic. */
  private static final long LONGEST_INTERVAL = TimeUnit.DAYS.toNanos(3650);

  /** One feed, and the origin as the client spelled it. */
  record Strand(String origin, FeedSpec spec, Format.Kind kind) {
    Format format(String target, Encoding encoding) {
      return new Format(target, origin, encoding, kind);
    }
  }

  private record Timing(FeedSpec.Mode mode, long interval, long heartbeat) {}

  private record Group(Tree tree, Set<String> models, String origin, Timing timing) {}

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
          Query query = new Query(group.tree(), matches, group.models());
          strands.add(
              new Strand(
                  group.origin(),
                  new FeedSpec(query, timing.mode(), timing.interval(), timing.heartbeat()),
                  plan.kind(group, query)));
        });
    return strands;
  }

  private Format.Kind kind(Group group, Query query) {
    if (group.timing().mode() == FeedSpec.Mode.EVENTS) {
      return Format.Kind.EVENTS;
    }
    Set<SchemaNode> deletable =
        query.matches().stream()
            .map(Match::leaf)
            .filter(SchemaNode::isKey)
            .map(SchemaNode::entry)
            .collect(Collectors.toSet());
    boolean beside =
        groups.entrySet().stream()
            .filter(other -> !other.getKey().equals(group))
            .filter(other -> other.getKey().timing().mode() != FeedSpec.Mode.SAMPLE)
            .flatMap(other -> other.getValue().stream())
            .anyMatch(match -> match.leaf().lineage().stream().anyMatch(deletable::contains));
    return beside ? Format.Kind.VALUES_BESIDE_OTHERS : Format.Kind.VALUES;
  }

  private void add(QueryCompiler.Selected selected, Subscription subscription, boolean stream) {
    boolean sampled = !stream || subscription.getMode() == SubscriptionMode.SAMPLE;
    if (sampled && EventSchema.holdsAllOf(selected.query())) {
      throw Statuses.invalid(
          selected.where().path() + " holds events, which need a STREAM in ON_CHANGE mode");
    }
    Tree tree = selected.query().tree();
    for (Match match : selected.query().matches()) {
      Timing timing =
          stream ? timing(subscription, tree, match) : new Timing(FeedSpec.Mode.SAMPLE, 0, 0);
      groups
          .computeIfAbsent(
              new Group(tree, selected.query().models(), selected.where().spelling(), timing),
              key -> new ArrayList<>())
          .add(match);
    }
  }

  private Timing timing(Subscription subscription, Tree tree, Match match) {
    if (EventSchema.holds(match.leaf()) && subscription.getMode() != SubscriptionMode.SAMPLE) {
      return new Timing(FeedSpec.Mode.EVENTS, 0, 0);
    }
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
