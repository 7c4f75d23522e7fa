package io.mibridge.gateway;

import static io.mibridge.gateway.testing.Requests.leaves;
import static io.mibridge.gateway.testing.Requests.list;
import static io.mibridge.gateway.testing.Requests.onChange;
import static io.mibridge.gateway.testing.Requests.sample;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.testing.Rig;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.simulator.Pdu;
import io.mibridge.simulator.RequestLog;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MainJobTest {
  private static final String COUNTERS = "/interfaces/interface/state/counters";
  private static final String ETH2_STATUS = "/interfaces/interface[name=eth2]/state/oper-status";

  private final Rig rig = new Rig();
  private final Router router =
      rig.router("r1", RouterModel.edge(48, 2), target -> target.reconcileInterval(ofMinutes(10)));
  private final RequestLog log = router.device().log();

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void aPathThatSpellsOutAnIndexIsReadWithoutAWalk() {
    String peer =
        "/network-instances/network-instance[name=DEFAULT]/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/neighbors/neighbor[neighbor-address=10.0.1.2]/state/session-state";

    assertThat(rig.get("r1", peer)).isEqualTo(Map.of(peer, "ESTABLISHED"));
    assertThat(log.count(Pdu.Type.GET_BULK)).isZero();
  }

  @Test
  void aSampleOfOneNamedRowCostsOneGet() {
    Subscriber subscriber =
        rig.subscribe(
            list("r1", sample("/interfaces/interface[name=eth7]/state/counters", ofSeconds(10))));
    subscriber.take();
    log.clear();

    rig.advance(ofSeconds(11));

    assertThat(leaves(subscriber.take()))
        .containsKey("/interfaces/interface[name=eth7]/state/counters/in-octets");
    assertThat(log.requests()).extracting(Pdu::type).containsExactly(Pdu.Type.GET);
  }

  @Test
  void aSampleOfOneWholeInterfaceDoesNotWalkTheNames() {
    rig.subscribe(list("r1", sample("/interfaces/interface[name=eth7]", ofSeconds(10))));
    log.clear();

    rig.advance(ofSeconds(11));

    assertThat(
            log.requests().stream()
                .filter(pdu -> pdu.type() == Pdu.Type.GET_BULK)
                .flatMap(pdu -> pdu.oids().stream()))
        .noneMatch(oid -> oid.startsWith(router.oid("ifDescr.1").parent()));
  }

  @Test
  void aRowThatAppearsUnderAWatchedNameIsFoundAtTheNextSample() {
    String path = "/interfaces/interface[name=new0]/state/ifindex";
    Subscriber subscriber = rig.subscribe(list("r1", sample(path, ofSeconds(10))));

    router.put("ifDescr.900", "new0");
    rig.advance(ofSeconds(11));

    assertThat(subscriber.state()).isEqualTo(Map.of(path, "900"));
  }

  @Test
  void aSampleOfCountersAsksForNothingElse() {
    rig.subscribe(list("r1", sample(COUNTERS, ofSeconds(10))));
    log.clear();

    rig.advance(ofSeconds(11));

    assertThat(log.requests().stream().flatMap(pdu -> pdu.oids().stream()))
        .anyMatch(oid -> oid.startsWith(router.oid("ifHCInOctets.1").parent()))
        .noneMatch(
            oid ->
                List.of("ifName.1", "ifDescr.1", "ifInOctets.1", "ifOperStatus.1").stream()
                    .anyMatch(name -> oid.startsWith(router.oid(name).parent())));
  }

  @Test
  void aFlapShorterThanAnyPollArrivesAsDownThenUp() {
    Subscriber subscriber =
        rig.subscribe(list("r1", onChange("/interfaces/interface/state/oper-status")));
    subscriber.take();

    router.setLink("eth2", false);
    router.setLink("eth2", true);
    rig.advance(ofSeconds(30));

    assertThat(subscriber.take().stream().map(it -> leaves(List.of(it))))
        .containsExactly(Map.of(ETH2_STATUS, "DOWN"), Map.of(ETH2_STATUS, "UP"));
  }

  @Test
  void twentySubscribersCostWhatOneDoesAndNoneCostNothing() {
    Subscriber alone = rig.subscribe(list("r1", sample(COUNTERS, ofSeconds(1))));
    rig.advance(ofMillis(10_500));
    long forOne = log.count();

    try (Rig crowded = new Rig()) {
      RequestLog shared = crowded.router("r1", RouterModel.edge(48, 2)).device().log();
      List<Subscriber> twenty =
          IntStream.range(0, 20)
              .mapToObj(i -> crowded.subscribe(list("r1", sample(COUNTERS, ofSeconds(1)))))
              .toList();
      crowded.advance(ofMillis(10_500));

      assertThat(shared.count()).isEqualTo(forOne);
      assertThat(twenty)
          .allSatisfy(each -> assertThat(each.responses()).isEqualTo(alone.responses()));

      twenty.forEach(Subscriber::cancel);
      crowded.advance(ofMinutes(30));

      assertThat(shared.count()).isEqualTo(forOne);
      assertThat(crowded.loop.timers()).isZero();
    }
  }
}
