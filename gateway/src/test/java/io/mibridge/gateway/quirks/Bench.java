package io.mibridge.gateway.quirks;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.testing.Requests;
import io.mibridge.gateway.testing.Rig;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Fault;
import io.mibridge.simulator.Pdu;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** One scripted router behind the gateway, and what a router with no fault would give. */
final class Bench implements AutoCloseable {
  static final String ALL = "/interfaces";
  static final String COUNTERS = "/interfaces/interface/state/counters";
  static final int PORTS = 12;

  /** How long gnmic waits for a Get. */
  static final Duration CLIENT_DEADLINE = Duration.ofSeconds(10);

  private static final RouterModel MODEL = RouterModel.edge(PORTS, 2);

  final Rig rig;
  final Router router;
  final Device agent;

  Bench(Credentials.Version version) {
    this(new Rig(), MODEL, target -> target.credentials(Rig.community(version)));
  }

  Bench() {
    this(Credentials.Version.V2C);
  }

  Bench(UnaryOperator<TargetConfig.Builder> settings) {
    this(new Rig(), MODEL, settings);
  }

  Bench(Rig rig, RouterModel model, UnaryOperator<TargetConfig.Builder> settings) {
    this.rig = rig;
    this.router = rig.router("r", model, settings);
    this.agent = router.device();
    rig.router("healthy", model, settings);
  }

  static String leaf(String port, String below) {
    return "/interfaces/interface[name=" + port + "]/state/" + below;
  }

  Oid oid(String instance) {
    return router.oid(instance);
  }

  /** Strikes any read whose answer would hold an instance under the prefix. */
  Fault reaching(String prefix, Fault fault) {
    Oid under = oid(prefix);
    return (request, inner, device) ->
        inner.handle(request).stream()
                .flatMap(reply -> reply.varBinds().stream())
                .anyMatch(varBind -> varBind.oid().startsWith(under))
            ? fault.handle(request, inner, device)
            : inner.handle(request);
  }

  Map<String, String> get(String path) {
    return rig.get("r", path);
  }

  String value(String path) {
    return get(path).get(path);
  }

  /** A Get that must be over before a client gives up, with moving counters masked. */
  Map<String, String> promptly(String path) {
    long start = rig.loop.now();
    Map<String, String> leaves = get(path);
    assertThat(Duration.ofNanos(rig.loop.now() - start)).isLessThan(CLIENT_DEADLINE);
    return steady(leaves);
  }

  /** What a router with no fault gives, less the leaves whose path ends in one of these. */
  Map<String, String> truth(String path, String... without) {
    Map<String, String> leaves = steady(rig.get("healthy", path));
    assertThat(leaves).isNotEmpty();
    for (String ending : without) {
      assertThat(leaves.keySet().removeIf(it -> it.endsWith(ending))).as(ending).isTrue();
    }
    return leaves;
  }

  /** Octet and unicast counters keep their port's factor; they tick in whole hundredths. */
  static Map<String, String> steady(Map<String, String> leaves) {
    Map<String, String> masked = new TreeMap<>(leaves);
    masked.replaceAll(
        (path, value) -> {
          if (path.endsWith("/in-octets")) {
            long port = Long.parseLong(path.replaceAll("\\D", ""));
            return Long.parseLong(value) % (12_500 * port) == 0 ? "64 bits of its own" : "other";
          }
          return path.matches(".*-(octets|pkts)") ? "moving" : value;
        });
    return masked;
  }

  Subscriber onChange(String path) {
    return rig.subscribe(Requests.list("r", Requests.onChange(path)));
  }

  Subscriber sample(String path, int seconds) {
    return rig.subscribe(Requests.list("r", Requests.sample(path, Duration.ofSeconds(seconds))));
  }

  void pass(int seconds) {
    rig.advance(Duration.ofSeconds(seconds));
  }

  /** A leaf under mibridge:/state. */
  String state(String leaf) {
    return get("mibridge:/state/" + leaf).get("/state/" + leaf);
  }

  long number(String leaf) {
    return Long.parseLong(state(leaf));
  }

  /** The requests that some work costs. */
  List<Pdu> cost(Runnable work) {
    agent.log().clear();
    work.run();
    return agent.log().requests();
  }

  static List<String> deletes(Subscriber subscriber) {
    return subscriber.responses().stream()
        .flatMap(response -> response.getUpdate().getDeleteList().stream())
        .map(Requests::text)
        .toList();
  }

  /** Each value that a leaf has been sent with, in order. */
  static List<Long> series(Subscriber subscriber, String path) {
    return subscriber.responses().stream()
        .flatMap(response -> response.getUpdate().getUpdateList().stream())
        .filter(update -> Requests.text(update.getPath()).equals(path))
        .map(update -> update.getVal().getUintVal())
        .toList();
  }

  @Override
  public void close() {
    rig.close();
  }
}
