package io.mibridge.gateway.origin;

import static io.mibridge.gateway.testing.Requests.leaves;
import static io.mibridge.gateway.testing.Requests.list;
import static io.mibridge.gateway.testing.Requests.onChange;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.testing.Rig;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Image;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MibOriginTest {
  private static final String TUNNEL = "1.1.3221225985.3221225986";

  private final Rig rig = new Rig();

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void augmentingColumnsStandInTheirBaseRowWithEveryBit() {
    serve(at("IF-MIB::ifHCInOctets", "7", new SnmpValue.Numeric(WireType.COUNTER64, -1)));

    assertThat(rig.get("r", "mib:/IF-MIB/ifTable/ifEntry/ifHCInOctets"))
        .isEqualTo(
            Map.of("/IF-MIB/ifTable/ifEntry[ifIndex=7]/ifHCInOctets", "18446744073709551615"));
  }

  @Test
  void aRowPointerShowsThePathOfItsRow() {
    Oid resource = object("MPLS-TE-STD-MIB::mplsTunnelResourceMaxRate").oid().append(6);
    serve(
        at("MPLS-TE-STD-MIB::mplsTunnelResourcePointer", TUNNEL, new SnmpValue.ObjectId(resource)),
        new VarBind(resource, new SnmpValue.Numeric(WireType.GAUGE32, 155)));

    String row =
        only("mib:/MPLS-TE-STD-MIB/mplsTunnelTable/mplsTunnelEntry/mplsTunnelResourcePointer");

    assertThat(row)
        .isEqualTo(
            "/MPLS-TE-STD-MIB/mplsTunnelResourceTable/mplsTunnelResourceEntry[mplsTunnelResourceIndex=6]");
    assertThat(only("mib:" + row + "/mplsTunnelResourceMaxRate")).isEqualTo("155");
  }

  @Test
  void octetsAreShownAsTheirDocumentsDescribeThem() {
    serve(
        at("RSVP-MIB::rsvpSessionDestAddr", "1", hex("c0000209")),
        at("RSVP-MIB::rsvpSessionDestAddr", "2", hex("20010db8000000000000000000000009")),
        at("RSVP-MIB::rsvpSessionPort", "1", hex("138c")),
        at("ISIS-MIB::isisISAdjNeighSysID", "1.1", hex("414243444546")),
        at("ISIS-MIB::isisISAdjAreaAddress", "1.1.1", hex("490001")));

    assertThat(rig.get("r", "mib:/RSVP-MIB/*/*/rsvpSessionDestAddr").values())
        .containsExactly("192.0.2.9", "2001:db8::9");
    assertThat(only("mib:/RSVP-MIB/.../rsvpSessionPort")).isEqualTo("5004");
    assertThat(only("mib:/ISIS-MIB/.../isisISAdjNeighSysID")).isEqualTo("4142.4344.4546");
    assertThat(only("mib:/ISIS-MIB/.../isisISAdjAreaAddress")).isEqualTo("49.0001");
  }

  @Test
  void anAddressIsReadAsItsTypeColumnSays() {
    serve(
        at("TE-MIB::tePathHopAddrType", "1.1", SnmpValue.integer(1)),
        at("TE-MIB::tePathHopAddress", "1.1", hex("0000fde9")),
        at("TE-MIB::tePathHopAddrType", "1.2", SnmpValue.integer(3)),
        at("TE-MIB::tePathHopAddress", "1.2", hex("0000fde9")));

    assertThat(rig.get("r", "mib:/TE-MIB/.../tePathHopAddress").values())
        .containsExactly("0.0.253.233", "65001");
  }

  @Test
  void aTargetCanNameTheRootOfADraft() {
    Oid standIn = Oid.parse("1.3.6.1.4.1.32473.3");
    Oid vendors = Oid.parse("1.3.6.1.3.999");
    Oid name = object("TE-DRAFT-03-MIB::teTunnelName").oid();
    Device agent =
        new Device(
            Image.of(
                List.of(
                    new VarBind(
                        vendors.append(name.suffix(standIn.length())).append(5),
                        SnmpValue.text("t5")))),
            rig.loop::millis);
    rig.add("r", agent, target -> target.moduleRoots(Map.of("TE-DRAFT-03-MIB", vendors)));

    assertThat(only("mib:/TE-DRAFT-03-MIB/.../teTunnelName")).isEqualTo("t5");
  }

  @Test
  void aNotificationWithNoMappingRereadsTheRowThatItNames() {
    VarBind state = at("MPLS-LSR-STD-MIB::mplsXCOperStatus", "1.1.1.2.1.3", SnmpValue.integer(1));
    Device agent = new Device(Image.of(List.of(state)), rig.loop::millis);
    rig.add("r", agent, target -> target.reconcileInterval(ofMinutes(10)));
    Subscriber subscriber =
        rig.subscribe(
            list("r", onChange("mib:/MPLS-LSR-STD-MIB/mplsXCTable/mplsXCEntry/mplsXCOperStatus")));
    assertThat(leaves(subscriber.take()).values()).containsExactly("up");
    Oid down = object("MPLS-LSR-STD-MIB::mplsXCDown").oid();
    assertThat(Rig.BUILT_IN.mappings().rules(down)).isEmpty();

    agent.store().put(state.oid(), SnmpValue.integer(2));
    agent.emit(down, List.of(state));
    rig.advance(ofSeconds(1));

    assertThat(leaves(subscriber.take()).values()).containsExactly("down");
  }

  private void serve(VarBind... instances) {
    rig.add(
        "r", new Device(Image.of(List.of(instances)), rig.loop::millis), UnaryOperator.identity());
  }

  private String only(String path) {
    Map<String, String> leaves = rig.get("r", path);
    assertThat(leaves).hasSize(1);
    return leaves.values().iterator().next();
  }

  private static SnmpValue hex(String digits) {
    return SnmpValue.octets(Octets.hex(digits));
  }

  private static VarBind at(String name, String index, SnmpValue value) {
    return new VarBind(object(name).oid().append(Oid.parse(index)), value);
  }

  private static MibObject object(String name) {
    String[] parts = name.split("::", -1);
    return Rig.BUILT_IN.catalog().module(parts[0]).object(parts[1]);
  }
}
