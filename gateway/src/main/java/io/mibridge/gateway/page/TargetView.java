package io.mibridge.gateway.page;

import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.gnmi.Subscribed;
import io.mibridge.gateway.log.VarBindText;
import io.mibridge.gateway.page.Viewer.Sight;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.schema.SchemaNode;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import reactor.core.publisher.Mono;

/** What the gateway knows of one target. Nothing is asked of the device. */
final class TargetView {
  private static final int MOST_SUBSCRIPTIONS = 20;
  private static final int MOST_PATHS = 8;

  private TargetView() {}

  static Mono<Json> of(Shown shown, Device device, Sight sight) {
    Json json = FleetView.summary(device, sight);
    if (!sight.includes(Sight.STATE)) {
      return Mono.just(json);
    }
    Trees trees = shown.serving().trees();
    json.with("settings", settings(device.config()));
    History history = shown.histories().apply(device.name());
    if (history != null) {
      json.with("errors", history.errors().stream().map(TargetView::error).toList());
    }
    if (history != null && sight == Sight.ALL) {
      List<Subscribed> open = shown.service().subscriptions(device);
      json.with("subscriptionCount", open.size())
          .with(
              "subscriptions",
              open.stream().limit(MOST_SUBSCRIPTIONS).map(TargetView::subscription).toList())
          .with(
              "recentTraps", history.traps().stream().map(it -> trap(it, trees.catalog())).toList())
          .with("sets", history.sets().stream().map(TargetView::set).toList());
    }
    SchemaNode state = Objects.requireNonNull(trees.status().top("state"));
    return Mono.fromSupplier(() -> json.with("status", leaves(device, state, "")))
        .subscribeOn(device.scheduler());
  }

  private static Json leaves(Device device, SchemaNode container, String above) {
    Json json = new Json();
    for (SchemaNode node : container.children()) {
      String path = above + node.name();
      json.with(
          node.name(), node.isLeaf() ? device.reported(path) : leaves(device, node, path + "/"));
    }
    return json;
  }

  private static Json settings(TargetConfig config) {
    return new Json()
        .with("version", config.credentials().version().name().toLowerCase(Locale.ROOT))
        .with("writable", config.writable())
        .with("timeoutMillis", config.timeout().toMillis())
        .with("retries", config.retries())
        .with("reconcileMillis", config.reconcileInterval().toMillis());
  }

  private static Json subscription(Subscribed open) {
    return new Json()
        .with("time", open.since() / 1_000_000)
        .with("user", open.user())
        .with("mode", open.mode())
        .with("allTargets", open.allTargets())
        .with("paths", open.paths().stream().limit(MOST_PATHS).toList())
        .with("more", Math.max(0, open.paths().size() - MOST_PATHS));
  }

  private static Json trap(History.Trapped trap, MibCatalog catalog) {
    return new Json()
        .with("time", trap.millis())
        .with("name", VarBindText.name(catalog, trap.trap()))
        .with("values", trap.varBinds().stream().map(it -> VarBindText.of(catalog, it)).toList());
  }

  private static Json set(History.Written set) {
    return new Json()
        .with("time", set.millis())
        .with("user", set.user())
        .with("what", set.what())
        .with("outcome", set.outcome());
  }

  private static Json error(History.Failed error) {
    return new Json()
        .with("time", error.millis())
        .with("text", error.text())
        .with("recovery", error.recovery());
  }
}
