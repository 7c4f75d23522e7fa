package io.mibridge.gateway.gnmi;

import static io.mibridge.gateway.testing.Requests.list;
import static io.mibridge.gateway.testing.Requests.sample;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofNanos;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.testing.Requests;
import io.mibridge.gateway.testing.Rig;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.gnmi.SubscribeRequest;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.router.RouterModel;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A subscription to a whole fleet does not ask every device at once. */
class PacedStartTest {
  private static final int DEVICES = Streams.STARTS_AT_ONCE + 40;
  private static final SubscribeRequest ALL =
      Requests.subscribe(list("*", sample("mib:/SNMPv2-MIB/system/sysName", ofMinutes(10))));

  private final Rig rig = new Rig();
  private final RouterModel model = RouterModel.edge(1, 1);
  private final List<Device> agents =
      IntStream.range(0, DEVICES).mapToObj(i -> rig.router("r" + i, model).device()).toList();

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void firstValuesAreReadAtTheClientsPace() {
    Subscriber subscriber = rig.open();
    subscriber.stall();
    subscriber.send(ALL);
    rig.advance(ofSeconds(5));
    assertThat(asked()).isBetween((long) Streams.STARTS_AT_ONCE, DEVICES - 1L);

    subscriber.resume();
    rig.advance(ofSeconds(1));

    assertThat(subscriber.syncs()).isOne();
    assertThat(subscriber.take()).hasSize(DEVICES);
  }

  @Test
  void silentDevicesGiveUpTheirTurn() {
    agents.forEach(agent -> agent.inject(Faults.silence()));
    rig.open().send(ALL);
    rig.advance(ofSeconds(1).minusMillis(1));
    assertThat(asked()).isEqualTo(Streams.STARTS_AT_ONCE);

    rig.advance(ofNanos(Streams.TURN));

    assertThat(asked()).isEqualTo(DEVICES);
  }

  private long asked() {
    return agents.stream().filter(agent -> !agent.log().requests().isEmpty()).count();
  }
}
