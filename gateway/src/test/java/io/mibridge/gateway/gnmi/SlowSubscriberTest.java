package io.mibridge.gateway.gnmi;

import static io.mibridge.gateway.testing.Requests.onChange;
import static io.mibridge.gateway.testing.Requests.sample;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.gnmi.Notification;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Subscribers that stop reading, under gRPC's own flow control. */
class SlowSubscriberTest extends RuleFixture {
  @Test
  void aStalledSubscriberDelaysNobodyAndThenCatchesUpInFewMessages() {
    Subscriber slow = synced(sample(PORTS, ofSeconds(1)));
    Subscriber quick = synced(sample(PORTS, ofSeconds(1)));
    slow.stall();
    rig.advance(ofMillis(55_500));
    removePort(3);
    rig.advance(ofSeconds(2));
    List<Notification> prompt = quick.take();
    assertThat(seconds(prompt, OCTETS)).hasSize(57);
    assertThat(slow.take()).hasSize(1);

    slow.resume();

    assertThat(slow.take()).hasSizeLessThan(prompt.size() / 3);
    assertThat(slow.state()).isEqualTo(quick.state());
    assertThat(rig.stats.batchesCoalesced()).isPositive();
  }

  @Test
  void anEntryThatWentAndCameBackWhileMergedLosesOnlyTheLeavesThatItLacks() {
    Subscriber slow = synced(sample(PORTS, ofSeconds(1)).setSuppressRedundant(true));
    slow.stall();
    rig.advance(ofMillis(40_500));
    removePort(3);
    rig.advance(ofSeconds(2));
    addPort(3);
    rig.advance(ofSeconds(2));
    slow.resume();

    assertThat(rig.stats.batchesCoalesced()).isPositive();
    assertThat(slow.state().keySet()).isEqualTo(rig.get("r1", PORTS).keySet());
  }

  @Test
  void oneThatStaysStuckIsClosedAndPollingStops() {
    Subscriber stuck = synced(sample(PORTS, ofSeconds(1)));
    stuck.stall();
    rig.advance(ofSeconds(60));
    assertThat(rig.stats.subscribers()).isEqualTo(1);
    rig.advance(ofSeconds(2));
    long asked = router.device().log().count();
    rig.advance(ofSeconds(10));
    stuck.resume();

    assertStatus(stuck.status(), Status.Code.RESOURCE_EXHAUSTED, "stuck-subscriber");
    assertThat(rig.stats.stuckSubscribersClosed()).isEqualTo(1);
    assertThat(router.device().log().count()).isEqualTo(asked);
  }

  @Test
  void oneThatReadsALittleOrHasNothingToReadStaysOpen() {
    Subscriber crawling = synced(sample(PORTS, ofSeconds(1)));
    Subscriber quiet = synced(onChange(STATUS));
    quiet.stall();
    crawling.stall();
    for (int i = 0; i < 4; i++) {
      rig.advance(ofSeconds(50));
      crawling.readOne();
    }

    assertThat(rig.stats.subscribers()).isEqualTo(2);
  }
}
