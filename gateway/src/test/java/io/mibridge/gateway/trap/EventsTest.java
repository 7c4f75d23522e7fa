package io.mibridge.gateway.trap;

import static io.mibridge.gateway.testing.Requests.leaves;
import static io.mibridge.gateway.testing.Requests.list;
import static io.mibridge.gateway.testing.Requests.onChange;
import static io.mibridge.gateway.testing.Requests.sample;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.grpc.Status;
import io.mibridge.gateway.access.Logins;
import io.mibridge.gateway.agent.DeviceStats;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.Update;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EventsTest extends TrapFixture {
  private static final String EVENTS = "mibridge:/events";
  private static final String DOWN = "/events/event[type=IF-MIB::linkDown]";

  @BeforeEach
  void start() {
    start(EDGE);
  }

  @Test
  void aTrapIsOneNotificationWithDecodedVarbindsAndCostsNoRequest() {
    Subscriber subscriber = watch(EVENTS);
    router.setLink("eth3", false);
    rig.advance(ofSeconds(10));

    assertThat(subscriber.take())
        .singleElement()
        .satisfies(
            event -> {
              assertThat(event.getPrefix().getOrigin()).isEqualTo("mibridge");
              assertThat(leaves(List.of(event)))
                  .contains(
                      entry(DOWN + "/oid", "1.3.6.1.6.3.1.1.5.3"),
                      entry(DOWN + "/sequence", "1"),
                      entry(DOWN + "/up-time", "360500"),
                      entry(DOWN + "/certain", "true"),
                      entry(DOWN + "/varbind[position=3]/name", "IF-MIB::ifOperStatus[ifIndex=3]"),
                      entry(DOWN + "/varbind[position=3]/oid", "1.3.6.1.2.1.2.2.1.8.3"),
                      entry(DOWN + "/varbind[position=3]/value", "down"));
            });
    assertThat(router.device().log().count()).isZero();
  }

  @Test
  void whatNoMibDescribesGoesByNumberAndWireType() {
    Subscriber subscriber = watch(EVENTS + "/event/varbind/value");
    deliver(
        trap(
            UNMAPPED,
            unknown(new SnmpValue.Numeric(WireType.COUNTER64, -1)),
            unknown(SnmpValue.text("fan 2")),
            unknown(SnmpValue.octets(Octets.hex("00ff"))),
            unknown(new SnmpValue.Binary(WireType.IP_ADDRESS, Octets.hex("c0000207"))),
            unknown(new SnmpValue.ObjectId(LINK_UP)),
            unknown(SnmpValue.NoValue.MALFORMED)));

    assertThat(told(subscriber))
        .containsExactly("18446744073709551615", "fan 2", "00:ff", "192.0.2.7", LINK_UP.toString());
    assertThat(subscriber.state().keySet()).allMatch(it -> it.contains("[type=" + UNMAPPED + "]"));
  }

  @Test
  void aSecretIsNeverShownAsAValueOrAsAnIndex() {
    Subscriber subscriber = watch(EVENTS);
    // An instance of snmpCommunityName, whose index is the text "hunter".
    Oid community = Oid.parse("1.3.6.1.6.3.18.1.1.1.2.104.117.110.116.101.114");
    deliver(trap(UNMAPPED, new VarBind(community, SnmpValue.text("hunter2"))));

    assertThat(told(subscriber))
        .isNotEmpty()
        .noneMatch(it -> it.contains("hunter") || it.contains("104.117"));
  }

  @Test
  void oneThatMayBeAnotherDevicesSaysSoAndShowsNoVarbinds() {
    Subscriber subscriber = watch(EVENTS);
    rig.device("r1").traps().accept(link(LINK_DOWN, 1), false);
    rig.advance(ofSeconds(1));

    assertThat(subscriber.state()).containsEntry(DOWN + "/certain", "false");
    assertThat(subscriber.state().keySet()).noneMatch(leaf -> leaf.contains("varbind"));
  }

  @Test
  void equalTrapsAreSeparateEventsInOrder() {
    Subscriber subscriber = watch(EVENTS + "/event/sequence");
    IntStream.range(0, 3).forEach(i -> deliver(link(LINK_DOWN, 1)));
    rig.advance(ofSeconds(1));

    assertThat(subscriber.take())
        .extracting(Notification::getTimestamp)
        .hasSize(3)
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void aKeyOrAGrantPicksTypes() {
    rig.callAs(
        Logins.reading(
            "mibridge:" + DOWN + "/oid", "mibridge:/events/event[type=IF-MIB::linkUp]/oid"));
    Subscriber granted = watch("mibridge:/");
    Subscriber picky = watch("mibridge:" + DOWN);
    router.setLink("eth1", false);
    router.setLink("eth1", true);

    assertThat(told(granted)).containsExactly(LINK_DOWN.toString(), LINK_UP.toString());
    assertThat(told(picky)).containsExactly(LINK_DOWN.toString());
  }

  @Test
  void aGrantOfTheStateGivesNoEvents() {
    rig.callAs(Logins.reading("mibridge:/state", "openconfig:/"));

    assertThat(rig.subscribe(list("r1", onChange(EVENTS))).status().getCode())
        .isEqualTo(Status.Code.PERMISSION_DENIED);
  }

  @Test
  void eventsCannotBeSampledOrFetched() {
    assertThat(rig.subscribe(list("r1", sample(EVENTS, ofSeconds(1)))).status().getDescription())
        .contains("ON_CHANGE");
    assertThatThrownBy(() -> rig.get("r1", EVENTS)).hasMessageStartingWith("NOT_FOUND");
    assertThat(rig.subscribe(list("r1", sample("mibridge:/", ofSeconds(1)))).state())
        .containsKey("/state/reachable");
  }

  @Test
  void aSlowSubscriberLosesTheOldestAndIsToldHowMany() {
    Subscriber subscriber = watch(EVENTS + "/event/sequence");
    subscriber.stall();
    for (int i = 0; i < 5000; i++) {
      deliver(trap(UNMAPPED));
      rig.advance(ofMillis(2));
    }
    subscriber.resume();
    List<Update> updates = subscriber.take().stream().map(it -> it.getUpdate(0)).toList();

    assertThat(updates).hasSizeBetween(4096, 4100);
    assertThat(rig.stats.eventsDropped()).isEqualTo(5000 - updates.size());
    long sequence = 0;
    for (Update update : updates) {
      sequence += 1 + update.getDuplicates();
      assertThat(update.getVal().getUintVal()).isEqualTo(sequence);
    }
    assertThat(sequence).isEqualTo(5000);
  }

  @Test
  void trapsPastTheRateLimitAreRefusedAndLeaveAGap() {
    Subscriber subscriber = watch(EVENTS + "/event/sequence");
    long accepted = IntStream.range(0, 1200).filter(i -> deliver(trap(UNMAPPED))).count();
    rig.advance(ofSeconds(1));
    deliver(trap(UNMAPPED));

    assertThat(accepted).isEqualTo(1000);
    assertThat(told(subscriber)).hasSize(1001).endsWith("1000", "1201");
    assertThat(rig.device("r1").stats().get(DeviceStats.Counter.TRAPS_OVER_LIMIT)).isEqualTo(200);
  }

  private static VarBind unknown(SnmpValue value) {
    return new VarBind(Oid.parse("1.3.6.1.4.1.32473.9.1.0"), value);
  }
}
