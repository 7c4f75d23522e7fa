package io.mibridge.gateway.quirks;

import static io.mibridge.gateway.quirks.Bench.ALL;
import static io.mibridge.gateway.quirks.Bench.leaf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.snmp.Credentials.Version;
import io.mibridge.gateway.testing.Requests;
import io.mibridge.gateway.testing.Rig;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.simulator.Fault;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.Image;
import io.mibridge.simulator.TrapFaults;
import io.mibridge.simulator.ValueFaults;
import io.mibridge.simulator.router.Part;
import io.mibridge.simulator.router.RouterModel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Odd values, names and indexes. Numbered tests are entries of docs/devices.md. */
class ValueQuirksTest {
  private static final String PEERS = "/network-instances/.../neighbor/state";
  private static final String PEER_AS = PEERS + "/peer-as";

  @Test
  void quirk04And19AProfileCuresWrongBulkValuesAndCachedCounters(@TempDir Path folder)
      throws IOException {
    Files.writeString(
        folder.resolve("odd.yaml"),
        """
        profiles:
          odd:
            sys-object-id: 1.3.6.1.4.1.32473
            no-bulk: [IF-MIB::ifPhysAddress]
            min-sample-interval: 3s
        """);
    Rig rig = new Rig(Rig.BUILT_IN.withMappings(List.of(folder)), Limits.DEFAULTS);
    try (Bench bench = new Bench(rig, RouterModel.edge(4, 1), target -> target)) {
      bench.agent.inject(ValueFaults.wrongInBulk(bench.oid("ifPhysAddress"), 1));
      bench.agent.inject(ValueFaults.cached(bench.oid("ifHCInOctets"), Duration.ofMillis(2500)));
      for (String path : List.of("mib:/IF-MIB/ifTable/ifEntry/ifPhysAddress", ALL)) {
        assertThat(bench.promptly(path)).isEqualTo(bench.truth(path));
      }
      String octets = leaf("eth1", "counters/in-octets");
      Subscriber subscriber = bench.sample(octets, 1);
      bench.pass(30);
      List<Long> samples = Bench.series(subscriber, octets);
      assertThat(samples.subList(1, samples.size())).hasSizeBetween(9, 11).doesNotHaveDuplicates();
    }
  }

  @Test
  void quirk04ValuesThatChangeInEveryWalkAreCounted() {
    try (Bench bench = new Bench()) {
      bench.onChange("mib:/IF-MIB/ifTable/ifEntry/ifPhysAddress");
      bench.pass(300);
      assertThat(bench.number("counters/implausible-changes")).isZero();
      bench.agent.inject(ValueFaults.wrongInBulk(bench.oid("ifPhysAddress"), 1));
      bench.pass(300);
      assertThat(bench.number("counters/implausible-changes")).isGreaterThan(Bench.PORTS);
    }
  }

  @EachVersion
  void quirk07OneBadValueCostsOneValueAndDeletesNothing(Version version) {
    try (Bench bench = new Bench(version)) {
      Subscriber subscriber = bench.onChange(leaf("*", "mtu"));
      bench.agent.inject(ValueFaults.malformed(bench.oid("ifMtu.2")));
      assertThat(bench.promptly(ALL))
          .isEqualTo(bench.truth(ALL, "eth2]/state/mtu", "eth2]/config/mtu"));
      bench.agent.restart();
      bench.pass(100);
      assertThat(Bench.deletes(subscriber)).isEmpty();
      assertThat(bench.number("dropped/unreadable")).isPositive();
    }
  }

  @EachVersion
  void quirk08AWrongTypeIsConvertedOrLeftOutButNeverZero(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.inject(ValueFaults.wrongType(bench.oid("ifMtu"), WireType.GAUGE32));
      bench.agent.inject(
          ValueFaults.wrongType(bench.oid("ifInErrors"), WireType.OBJECT_IDENTIFIER));
      assertThat(bench.promptly(ALL)).isEqualTo(bench.truth(ALL, "/in-errors"));
      assertThat(bench.number("dropped/wrong-type")).isEqualTo(Bench.PORTS);
    }
  }

  @EachVersion
  void quirk09TextIsCleanedInKeysAndValues(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.store().put(bench.oid("ifName.1"), octets("eth1\0"));
      bench.agent.store().put(bench.oid("ifAlias.1"), octets("Z\u00fcrich"));
      assertThat(bench.value(leaf("eth1", "description"))).isEqualTo("Z\u00fcrich");
    }
  }

  @EachVersion
  void quirk10AddressesGoByTheirSyntax(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.store().put(bench.oid("ifPhysAddress.1"), octets("ABCDEF"));
      bench.agent.store().put(bench.oid("ifPhysAddress.2"), octets(""));
      String mac = "/interfaces/interface[name=%s]/ethernet/state/mac-address";
      assertThat(bench.get(mac.formatted("*")))
          .containsEntry(mac.formatted("eth1"), "41:42:43:44:45:46")
          .doesNotContainKey(mac.formatted("eth2"));
    }
  }

  @EachVersion
  void quirk11ARowWithABadIndexIsCountedUnlessItsProfileAllowsIt(Version version) {
    for (String profile : List.of("generic", "fortinet")) {
      try (Bench bench = new Bench(it -> it.profile(profile).credentials(Rig.community(version)))) {
        bench.agent.store().put(bench.oid("bgpPeerState.192.0.2.9.1"), SnmpValue.integer(6));
        boolean allowed = profile.equals("fortinet");
        assertThat(bench.get(PEERS + "/session-state")).hasSize(allowed ? 3 : 2);
        assertThat(bench.number("dropped/bad-index")).isEqualTo(allowed ? 0 : 1);
      }
    }
  }

  @EachVersion
  void quirk15DuplicateAndEmptyNamesMergeNoRows(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.router.put("ifName.1", "eth2");
      bench.router.put("ifType.1", "mpls");
      for (String blank : List.of("ifName.3", "ifName.4", "ifDescr.4")) {
        bench.agent.store().put(bench.oid(blank), octets(""));
      }
      assertThat(bench.get(leaf("*", "description")))
          .hasSize(Bench.PORTS)
          .containsEntry(leaf("eth2#1", "description"), "port 1")
          .containsEntry(leaf("eth2", "description"), "port 2")
          .containsEntry(leaf("Ethernet3", "description"), "port 3")
          .containsEntry(leaf("if4", "description"), "port 4");
    }
  }

  @EachVersion
  void quirk16RenumberingAtAnyRequestPutsNoValueUnderAnotherName(Version version) {
    for (int request = 1; request <= 8; request++) {
      try (Bench bench = new Bench(version)) {
        bench.agent.inject(TrapFaults.copies(0));
        if (request % 2 == 0) {
          // Then sysUpTime cannot ride along.
          bench.agent.inject(Faults.truncatedTo(1));
        }
        Subscriber subscriber = bench.sample(leaf("*", "description"), 1);
        Map<String, String> before = subscriber.state();
        Fault restart =
            (pdu, agent, device) -> {
              bench.router.restartRenumbered();
              return agent.handle(pdu);
            };
        bench.agent.inject(Faults.atRequest(request, restart));
        bench.pass(12);
        assertThat(bench.number("counters/restarts")).isEqualTo(1);
        assertThat(subscriber.take())
            .allSatisfy(
                it -> assertThat(before).containsAllEntriesOf(Requests.leaves(List.of(it))));
        assertThat(Bench.deletes(subscriber)).isEmpty();
      }
    }
  }

  @EachVersion
  void quirk17HolesCostTheirOwnLeaves(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.store().remove(bench.oid("ifDescr.2"));
      bench.agent.store().remove(bench.oid("ifAlias.3"));
      assertThat(bench.promptly(ALL))
          .isEqualTo(bench.truth(ALL, "eth3]/state/description", "eth3]/config/description"));
    }
  }

  @EachVersion
  void quirk21AsNumbersAreUnsignedAndThePlaceholderIsLeftOut(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.store().put(bench.oid("bgpPeerRemoteAs.10.0.1.2"), SnmpValue.integer(-94967294));
      bench.agent.store().put(bench.oid("bgpPeerRemoteAs.10.0.2.2"), SnmpValue.integer(23456));
      assertThat(bench.get(PEER_AS).values()).containsExactly("4200000002");
      assertThat(bench.number("dropped/placeholder")).isEqualTo(1);
    }
  }

  @EachVersion
  void quirk22ADeadContextCostsOnlyItsOwnInstance(Version version) {
    Map<String, String> contexts = Map.of("blue", "b", "red", "r");
    try (Bench bench = new Bench(it -> it.contexts(contexts).credentials(Rig.community(version)))) {
      // As on Arista, the context has no system group.
      Image peers = Image.of(bench.agent.store().cells(bench.oid("bgpPeerEntry")));
      bench.agent.addContext("b", peers);
      assertThat(bench.promptly(PEER_AS)).hasSize(4);
      assertThat(bench.state("last-error")).contains("context 'r'");
      assertThatThrownBy(
              () -> bench.get("/network-instances/network-instance[name=red]/.../peer-as"))
          .hasMessageContaining("not in context 'r'");

      Subscriber subscriber = bench.onChange(PEER_AS);
      bench.agent.addContext("r", peers);
      bench.agent.inject(Faults.when(pdu -> pdu.context().equals("b"), Faults.silence()));
      bench.pass(60);
      bench.agent.restart();
      bench.pass(60);
      assertThat(subscriber.state()).hasSize(6);
      assertThat(Bench.deletes(subscriber)).isEmpty();
      assertThat(bench.state("reachable")).isEqualTo("true");
    }
  }

  @Test
  void quirk23IsisIsFoundInTheDraftMib() {
    RouterModel draft = RouterModel.backbone(EnumSet.of(Part.ISIS_DRAFT));
    try (Bench bench = new Bench(new Rig(), draft, target -> target)) {
      assertThat(bench.get("/network-instances/.../adjacency-state").values())
          .containsExactly("UP", "UP");
    }
  }

  private static SnmpValue octets(String latin1) {
    return new SnmpValue.Binary(
        WireType.OCTET_STRING, Octets.of(latin1.getBytes(StandardCharsets.ISO_8859_1)));
  }
}
