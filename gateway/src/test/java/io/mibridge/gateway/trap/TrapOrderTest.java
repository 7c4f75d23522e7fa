package io.mibridge.gateway.trap;

import static io.mibridge.gateway.testing.Requests.list;
import static io.mibridge.gateway.testing.Requests.sample;
import static io.mibridge.gateway.testing.Requests.subscribe;
import static io.mibridge.gateway.testing.Requests.text;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.snmp.Trap;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.gnmi.Notification;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.TrapFaults;
import io.mibridge.simulator.ValueFaults;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Traps that are late, repeated, wrong or racing with polls. */
class TrapOrderTest extends TrapFixture {
  private Subscriber subscriber;

  @BeforeEach
  void watchEth1() {
    start(EDGE);
    subscriber = watch(PORTS + "/state/oper-status");
  }

  @Test
  void repeatedTrapsGiveOneUpdate() {
    router.device().inject(TrapFaults.copies(5));
    router.setLink("eth1", false);

    assertThat(told(subscriber)).containsExactly("DOWN");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 20})
  void aRepeatOfTheDownTrapAfterTheUpTrapIsNotAnotherFlap(int millisBetween) {
    Trap down = link(LINK_DOWN, 1);
    rig.advance(ofMillis(millisBetween));
    List.of(down, link(LINK_UP, 1), down).forEach(this::deliver);

    assertThat(told(subscriber)).containsExactly("DOWN", "UP");
  }

  @Test
  void aDownTrapThatTheUpTrapOvertookIsIgnored() {
    Trap down = link(LINK_DOWN, 1);
    rig.advance(ofMillis(20));
    List.of(link(LINK_UP, 1), down).forEach(this::deliver);

    assertThat(told(subscriber)).isEmpty();
  }

  @Test
  void orderHoldsAcrossTheWrapOfSysUpTime() {
    router.device().setUpTime((1L << 32) - 101);
    rig.get("r1", STATUS);
    rig.advance(ofMillis(990));
    Trap down = link(LINK_DOWN, 1);
    rig.advance(ofMillis(200));
    assertThat(router.device().upTime()).isLessThan(down.upTime());
    List.of(down, link(LINK_UP, 1), down).forEach(this::deliver);

    assertThat(told(subscriber)).containsExactly("DOWN", "UP");
  }

  @Test
  void aTrapOlderThanTheLastReadIsIgnored() {
    Trap down = link(LINK_DOWN, 1);
    rig.advance(ofSeconds(5));
    rig.get("r1", STATUS);
    deliver(down);

    assertThat(told(subscriber)).isEmpty();
  }

  @Test
  void aLateTrapKeepsItsOwnTime() {
    Trap down = link(LINK_DOWN, 1);
    long sent = rig.loop.toEpoch(rig.loop.now());
    rig.advance(ofSeconds(20));
    deliver(down);
    rig.advance(ofMillis(100));
    List<Notification> told = subscriber.take();

    assertThat(told).extracting(it -> text(it.getUpdate(0).getVal())).containsExactly("DOWN", "UP");
    assertThat(told.get(0).getTimestamp() - sent).isBetween(-20_000_000L, 20_000_000L);
  }

  @Test
  void aSenderWithAnotherClockIsBelieved() {
    deliver(new Trap(LINK_DOWN, 999_999_999, "", List.of(number("ifIndex.1", 1))));
    deliver(new Trap(LINK_UP, 999_999_999, "", List.of(number("ifIndex.1", 1))));

    assertThat(told(subscriber)).containsExactly("DOWN", "UP");
  }

  @Test
  void aPollThatBeganBeforeTheTrapDoesNotUndoIt() {
    router.device().inject(Faults.atRequest(1, Faults.delay(ofMillis(1500))));
    rig.subscribe(list("r1", sample("/system/state/hostname", ofMinutes(5))));
    router.device().inject(Faults.atRequest(1, Faults.delay(ofMillis(1500))));
    rig.open().send(subscribe(list("r1", sample(STATUS, ofMinutes(5)))));
    rig.advance(ofMillis(100));
    router.setLink("eth1", false);

    assertThat(told(subscriber)).containsExactly("DOWN");
  }

  @Test
  void theAgentsStaleCacheDoesNotUndoIt() {
    router.device().inject(ValueFaults.cached(router.oid("ifEntry"), ofSeconds(3)));
    rig.get("r1", STATUS);
    router.setLink("eth1", false);

    assertThat(told(subscriber)).containsExactly("DOWN");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 99})
  void aWrongStateInTheTrapIsNotCopied(int carried) {
    router
        .device()
        .inject(TrapFaults.carrying(router.oid("ifOperStatus"), SnmpValue.integer(carried)));
    router.setLink("eth1", false);

    assertThat(told(subscriber)).containsExactly("DOWN");
  }

  @Test
  void aFalseTrapIsCorrectedByTheDevice() {
    deliver(link(LINK_DOWN, 1));

    assertThat(told(subscriber)).containsExactly("DOWN", "UP");
  }

  @Test
  void aTrapThatMayBeAnotherDevicesOnlyCausesARead() {
    rig.device("r1").traps().accept(link(LINK_DOWN, 2), false);
    router.put("ifOperStatus.1", "down");
    rig.device("r1").traps().accept(link(LINK_DOWN, 1), false);

    assertThat(told(subscriber)).containsExactly("DOWN");
    assertThat(subscriber.state()).containsEntry(STATUS, "DOWN");
  }

  @Test
  void aTrapAfterAnUnseenRestartDoesNotHitThePortThatHadItsIndex() {
    router
        .device()
        .inject(TrapFaults.rewritten(it -> it.oid().equals(LINK_DOWN) ? List.of(it) : List.of()));
    router.restartRenumbered();
    rig.advance(ofSeconds(30));
    router.setLink("eth1", false);

    assertThat(told(subscriber)).containsExactly("DOWN");
    assertThat(subscriber.state()).containsEntry(STATUS, "DOWN");
  }

  @Test
  void aTrapFromBeforeARestartIsIgnored() {
    Trap down = link(LINK_DOWN, 1);
    router.restartRenumbered();
    rig.advance(ofSeconds(5));
    deliver(down);

    assertThat(told(subscriber)).isEmpty();
  }
}
