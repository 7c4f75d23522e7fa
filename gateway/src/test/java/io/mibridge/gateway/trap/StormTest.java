package io.mibridge.gateway.trap;

import static io.mibridge.gateway.testing.Requests.list;
import static io.mibridge.gateway.testing.Requests.sample;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.agent.DeviceStats;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.simulator.router.RouterModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StormTest extends TrapFixture {
  private static final String OCTETS = PORTS + "[name=eth1]/state/counters/in-octets";

  @Test
  void everyFlapOfALineCardIsToldHoweverLargeTheRouter() {
    start(RouterModel.edge(1000, 2));
    Subscriber changes = watch(PORTS + "/state/oper-status");
    List<String> expected = new ArrayList<>();

    for (int port = 1; port <= 100; port++) {
      deliver(link(LINK_DOWN, port));
      deliver(link(LINK_UP, port));
      expected.addAll(List.of("DOWN", "UP"));
    }

    assertThat(told(changes)).isEqualTo(expected);
  }

  @Test
  void afterAHundredThousandTrapsTheStateIsRightAndNoSampleIsMissed() {
    start(RouterModel.edge(48, 2));
    rig.router("r2", EDGE);
    Subscriber changes = watch(PORTS + "/state/oper-status");
    Subscriber own = rig.subscribe(list("r1", sample(OCTETS, ofSeconds(1))));
    rig.advance(ofSeconds(2));
    Subscriber other = rig.subscribe(list("r2", sample(OCTETS, ofSeconds(1))));
    rig.advance(ofMillis(500));
    List.of(own, other).forEach(Subscriber::take);
    router.device().log().clear();
    Random random = new Random(1);
    int mostTasks = 0;

    for (int millis = 0; millis < 10_000; millis++) {
      for (int i = 0; i < 10; i++) {
        int port = 1 + random.nextInt(48);
        boolean up = random.nextBoolean();
        router
            .device()
            .store()
            .put(router.oid("ifOperStatus." + port), SnmpValue.integer(up ? 1 : 2));
        deliver(link(up ? LINK_UP : LINK_DOWN, port));
      }
      rig.advance(ofMillis(1));
      mostTasks = Math.max(mostTasks, rig.loop.timers());
    }

    assertThat(other.take()).hasSize(10);
    assertThat(own.take()).hasSize(10);
    assertThat(router.device().log().count()).as("requests in 10 s").isLessThan(600);
    assertThat(mostTasks).isLessThan(100);
    assertThat(rig.device("r1").stats().get(DeviceStats.Counter.TRAPS)).isEqualTo(100_000);
    rig.advance(ofSeconds(4));
    Map<String, String> state = changes.state();
    for (int port = 1; port <= 48; port++) {
      assertThat(state.get(PORTS + "[name=eth" + port + "]/state/oper-status"))
          .isEqualToIgnoringCase(router.get("ifOperStatus." + port));
    }
  }
}
