package io.mibridge.gateway.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.snmp.Trap;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TrapCodecTest {
  @Test
  void everyKindOfValueSurvives() throws IOException {
    Oid oid = Oid.parse("1.3.6.4294967295");
    List<VarBind> varBinds =
        Stream.of(
                new SnmpValue.Numeric(WireType.COUNTER64, -1),
                SnmpValue.octets(Octets.of(new byte[65_000])),
                SnmpValue.text(""),
                new SnmpValue.ObjectId(Oid.EMPTY),
                SnmpValue.NoValue.MALFORMED)
            .map(value -> new VarBind(oid, value))
            .toList();
    List<TrapCodec.Attributed> traps =
        List.of(
            new TrapCodec.Attributed("édge", new Trap(oid, -1, "vrf", varBinds), false),
            new TrapCodec.Attributed("core", new Trap(oid, 7, "", List.of()), true));
    assertThat(TrapCodec.decode(TrapCodec.encode(traps))).isEqualTo(traps);
  }
}
