package io.mibridge.gateway.gnmi;

import static io.mibridge.gateway.testing.Requests.list;
import static io.mibridge.gateway.testing.Requests.onChange;
import static io.mibridge.gateway.testing.Requests.sample;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.testing.Requests;
import io.mibridge.gateway.testing.Rig;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.Poll;
import io.mibridge.gnmi.SubscribeRequest;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What open subscriptions see of a reload, in virtual time. */
class ReloadedStreamsTest {
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final RouterModel MODEL = RouterModel.edge(2, 0);
  private static final String STATE = "/interfaces/interface[name=eth1]/state";
  private static final String OCTETS = STATE + "/counters/in-octets";

  /** Gives descriptions from ifName, and no MTU. */
  private static Trees edited;

  private final Rig rig = new Rig();

  @BeforeAll
  static void editTheMappings(@TempDir Path dir) throws IOException {
    Files.writeString(
        dir.resolve("mine.yaml"),
        """
        mibs: [IF-MIB]
        mappings:
          mine:
            extends: interfaces
            leaves: {state/description: ifName, config/mtu: omit}
        """);
    edited = Rig.BUILT_IN.withMappings(List.of(dir));
  }

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void unchangedTargetsGetTheVerySamplesThatTheyWouldWithNoReload() {
    List<Notification> undisturbed = samplesOfSteadyTargets(false);

    assertThat(undisturbed).hasSizeGreaterThan(20 * 10);
    assertThat(samplesOfSteadyTargets(true)).isEqualTo(undisturbed);
  }

  @Test
  void aStreamOfAllGainsAndLosesDevicesAndSyncsOnce() {
    rig.router("old", MODEL);
    Subscriber all = rig.subscribe(list("*", sample(OCTETS, SECOND)));
    all.take();

    rig.router("new", MODEL);
    rig.remove("old");
    rig.reload(Rig.BUILT_IN);
    rig.advance(SECOND.multipliedBy(3));

    List<Notification> after = all.take();
    assertThat(after.get(0).getPrefix().getTarget()).isEqualTo("old");
    assertThat(after.get(0).getDeleteList()).map(Requests::text).containsExactly("/*");
    assertThat(after.subList(1, after.size()))
        .hasSizeGreaterThan(2)
        .allMatch(it -> it.getPrefix().getTarget().equals("new") && it.getDeleteCount() == 0);
    assertThat(all.syncs()).isEqualTo(1);
    assertThat(all.status()).isNull();
  }

  @Test
  void aDeviceThatGoesBeforeItHasAnsweredDoesNotHoldTheSync() {
    rig.router("silent", MODEL).device().inject(Faults.silence());
    Subscriber all = rig.open();
    all.send(Requests.subscribe(list("*", sample(OCTETS, SECOND))));
    rig.advance(Duration.ofMillis(10));
    assertThat(all.syncs()).isZero();

    rig.remove("silent");
    rig.reload(Rig.BUILT_IN);
    rig.advance(Duration.ofMillis(10));

    assertThat(all.syncs()).isEqualTo(1);
  }

  @Test
  void aReplacedDeviceEndsItsOwnStreamsAndStaysInAStreamOfAllWithNoDelete() {
    rig.router("r", MODEL);
    Subscriber own = rig.subscribe(list("r", onChange(STATE + "/oper-status")));
    Subscriber all = rig.subscribe(list("*", onChange(STATE + "/oper-status")));

    rig.remove("r");
    Router successor = rig.router("r", MODEL);
    rig.reload(Rig.BUILT_IN);
    rig.advance(SECOND);
    successor.setLink("eth1", false);
    rig.advance(SECOND);

    assertThat(own.status().getCode()).isEqualTo(Status.Code.UNAVAILABLE);
    assertThat(all.state()).containsEntry(STATE + "/oper-status", "DOWN");
    assertThat(own.take()).allMatch(it -> it.getDeleteCount() == 0);
    assertThat(all.take()).allMatch(it -> it.getDeleteCount() == 0);
  }

  @Test
  void aStreamOfTheOnlyDeviceOutlivesItsBeingTheOnlyOneAndEndsWhenItIsRemoved() {
    rig.router("r", MODEL);
    Subscriber own = rig.subscribe(list("", sample(OCTETS, SECOND)));
    rig.router("second", MODEL);
    rig.reload(edited);
    rig.advance(SECOND);
    assertThat(own.status()).isNull();
    own.take();

    rig.remove("r");
    rig.reload(edited);

    assertThat(own.take()).singleElement().matches(it -> it.getDeleteCount() == 1);
    assertThat(own.status().getCode()).isEqualTo(Status.Code.NOT_FOUND);
  }

  @Test
  void theNextPollHasTheNewDevices() {
    rig.router("old", MODEL);
    Subscriber all =
        rig.subscribe(list("*", sample(OCTETS, SECOND)).setMode(SubscriptionList.Mode.POLL));
    all.take();
    rig.remove("old");
    rig.router("new", MODEL);
    rig.reload(Rig.BUILT_IN);

    all.send(SubscribeRequest.newBuilder().setPoll(Poll.getDefaultInstance()).build());
    rig.advance(SECOND);

    assertThat(all.take()).map(it -> it.getPrefix().getTarget()).containsExactly("new");
  }

  @Test
  void newMappingsReachOpenStreamsAndEndOnlyThoseThatLoseALeaf() {
    rig.router("r", MODEL).put("ifAlias.1", "uplink");
    Subscriber described = rig.subscribe(list("r", onChange(STATE + "/description")));
    Subscriber narrowed = rig.subscribe(list("r", onChange(STATE)));
    Subscriber orphaned = rig.subscribe(list("r", onChange(STATE + "/mtu")));
    Subscriber raw = rig.subscribe(list("r", onChange("mib:/IF-MIB/interfaces/ifNumber")));
    assertThat(described.state()).containsValue("uplink");
    assertThat(raw.take()).hasSize(1);

    rig.reload(edited);
    rig.advance(SECOND);

    assertThat(described.state()).containsValue("eth1");
    assertThat(described.status()).isNull();
    assertThat(narrowed.status().getCode()).isEqualTo(Status.Code.UNAVAILABLE);
    assertThat(orphaned.status().getCode()).isEqualTo(Status.Code.UNAVAILABLE);
    assertThat(raw.take()).isEmpty();
    assertThat(raw.status()).isNull();
  }

  @Test
  void samplesKeepTheirTicksThroughNewMappingsAndTheOldFeedsStop() {
    rig.router("r", MODEL);
    Subscriber client = rig.subscribe(list("r", sample(OCTETS, SECOND)));
    for (int i = 0; i < 20; i++) {
      rig.advance(Duration.ofMillis(1130));
      rig.reload(i % 2 == 0 ? edited : Rig.BUILT_IN);
    }
    rig.advance(SECOND.multipliedBy(2));

    List<Long> times = client.take().stream().map(Notification::getTimestamp).toList();
    for (int i = 1; i < times.size(); i++) {
      assertThat(times.get(i) - times.get(i - 1)).isBetween(0L, 1_010_000_000L);
    }
    rig.advance(SECOND.multipliedBy(10));
    assertThat(client.take()).hasSize(10);
  }

  private static List<Notification> samplesOfSteadyTargets(boolean reloading) {
    try (Rig rig = new Rig()) {
      for (int i = 0; i < 20; i++) {
        rig.router("steady-" + i, MODEL);
      }
      Subscriber all = rig.subscribe(list("*", sample(OCTETS, SECOND)));
      Subscriber one = rig.subscribe(list("steady-3", sample(OCTETS, SECOND)));
      for (int round = 0; round < 30; round++) {
        if (reloading) {
          rig.remove("passing-" + (round + 1) % 3);
          rig.remove("passing-" + round % 3);
          rig.router("passing-" + round % 3, MODEL);
          rig.reload(Rig.BUILT_IN);
        }
        rig.advance(Duration.ofMillis(337));
      }
      List<Notification> seen = new ArrayList<>(all.take());
      seen.addAll(one.take());
      seen.removeIf(it -> it.getPrefix().getTarget().startsWith("passing"));
      return seen;
    }
  }
}
