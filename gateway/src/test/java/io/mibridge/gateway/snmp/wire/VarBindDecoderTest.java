package io.mibridge.gateway.snmp.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibridge.gateway.snmp.Request;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.SnmpValue.Binary;
import io.mibridge.mapping.smi.SnmpValue.NoValue;
import io.mibridge.mapping.smi.SnmpValue.Numeric;
import io.mibridge.mapping.smi.SnmpValue.ObjectId;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.nio.ByteBuffer;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.snmp4j.PDU;
import org.snmp4j.asn1.BEROutputStream;
import org.snmp4j.smi.Counter32;
import org.snmp4j.smi.Counter64;
import org.snmp4j.smi.Gauge32;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.IpAddress;
import org.snmp4j.smi.Null;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.Opaque;
import org.snmp4j.smi.TimeTicks;
import org.snmp4j.smi.Variable;
import org.snmp4j.smi.VariableBinding;

class VarBindDecoderTest {
  private static final Oid NAME = Oid.parse("1.3.6");
  private static final VarBind GOOD = new VarBind(NAME, SnmpValue.integer(7));
  private static final String GOOD_HEX = "3007 06022b06 020107";

  /** One value in our form and in SNMP4J's. */
  record Twin(SnmpValue ours, Variable theirs) {}

  record Row(Oid name, Twin value) {
    VarBind ours() {
      return new VarBind(name, value.ours());
    }
  }

  @Property(seed = "3416", tries = 200)
  void readsWhatSnmp4jWrites(@ForAll("rows") List<Row> rows, @ForAll int id) throws Exception {
    byte[] bytes = bySnmp4j(PDU.RESPONSE, id, rows);
    Pdu pdu = Pdu.read(new BerReader(bytes, 0, bytes.length));
    assertThat(pdu.requestId()).isEqualTo(id);
    assertThat(new VarBindDecoder().decode(pdu.varBinds()))
        .isEqualTo(rows.stream().map(Row::ours).toList());
  }

  @Property(seed = "3418", tries = 100)
  void aReplyReadsTheSameWhateverCameBefore(
      @ForAll("rows") List<Row> earlier, @ForAll("rows") List<Row> later) throws Exception {
    VarBindDecoder decoder = new VarBindDecoder();
    List<Row> longer =
        earlier.stream().map(it -> new Row(lengthened(it.name()), it.value())).toList();
    for (List<Row> rows : List.of(earlier, earlier, longer, earlier, later)) {
      byte[] bytes = bySnmp4j(PDU.RESPONSE, 1, rows);
      assertThat(decoder.decode(Pdu.read(new BerReader(bytes, 0, bytes.length)).varBinds()))
          .isEqualTo(rows.stream().map(Row::ours).toList());
    }
  }

  private static Oid lengthened(Oid name) {
    return name.length() < Oid.MAX_LENGTH ? name.append(1) : name;
  }

  @Property(seed = "3417", tries = 100)
  void writesWhatSnmp4jWrites(@ForAll("rows") List<Row> all, @ForAll int id) throws Exception {
    List<Row> rows = all.stream().filter(row -> !(row.value().ours() instanceof NoValue)).toList();
    Request set = new Request.Set("", rows.stream().map(Row::ours).toList());
    assertThat(PduWriter.request(set, id).toBytes()).isEqualTo(bySnmp4j(PDU.SET, id, rows));
  }

  @Property(seed = "7", tries = 300)
  void garbageInOneVarBindLeavesItsNeighbours(@ForAll @Size(max = 40) byte[] garbage)
      throws Exception {
    assertThat(between(Octets.of(garbage).toString())).isNotNull();
    assertThat(between("06022b06" + Octets.of(garbage)).oid()).isEqualTo(NAME);
  }

  @ParameterizedTest
  @CsvSource({
    "0205 00fa56ea02, INTEGER, 4200000002",
    "0204 fa56ea02, INTEGER, -94967294",
    "020a 00000000000000000005, INTEGER, 5",
    "0209 ffffffffffffffffff, INTEGER, -1",
    "02820001 05, INTEGER, 5",
    "4104 ffffffff, COUNTER32, 4294967295",
    "4101 80, COUNTER32, 128",
    "4108 ffffffff80000001, COUNTER32, 2147483649",
    "4205 0100000000, GAUGE32, 4294967296",
    "4306 0000ffffffff, TIME_TICKS, 4294967295",
    "4701 09, GAUGE32, 9",
    "4608 ffffffffffffffff, COUNTER64, -1",
    "460a 0000ffffffffffffffff, COUNTER64, -1"
  })
  void keepsOddlyEncodedNumbers(String hex, WireType type, long value) throws Exception {
    assertThat(between("06022b06" + hex)).isEqualTo(new VarBind(NAME, new Numeric(type, value)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "0200",
        "4100",
        "4600",
        "0600",
        "0602 2b86",
        "0606 2b9080808000",
        "0209 010000000000000000",
        "4609 010000000000000000",
        "4108 8000000000000000",
        "0405 6162",
        "0401 6162",
        "0480 6162",
        "0484 7fffffff",
        "5f01 00"
      })
  void aBadValueKeepsItsName(String hex) throws Exception {
    assertThat(between("06022b06" + hex)).isEqualTo(new VarBind(NAME, NoValue.MALFORMED));
  }

  @Test
  void aBadNameKeepsItsPlace() throws Exception {
    for (String name : List.of("0600", "0401 2b", "068180 2b" + "01".repeat(127))) {
      assertThat(between(name + "020107")).isEqualTo(new VarBind(Oid.EMPTY, NoValue.MALFORMED));
    }
    assertThat(between("067f 2b" + "01".repeat(126) + "0500").oid().length()).isEqualTo(128);
  }

  @Test
  void aListWhoseFramingIsLostIsNotPassedOffAsShort() {
    assertThatThrownBy(() -> decode(GOOD_HEX + "3020 06022b06"))
        .isInstanceOf(MalformedException.class);
  }

  @Provide
  Arbitrary<List<Row>> rows() {
    Arbitrary<Oid> oids =
        Combinators.combine(
                Arbitraries.of("0.0", "1.3", "1.39", "2.0", "2.999"),
                Arbitraries.integers().array(int[].class).ofMaxSize(12))
            .as((start, rest) -> Oid.parse(start).append(Oid.of(rest)));
    Arbitrary<Long> unsigned = Arbitraries.longs().between(0, 0xffff_ffffL);
    Arbitrary<byte[]> bytes = Arbitraries.bytes().array(byte[].class).ofMaxSize(300);
    Arbitrary<Twin> values =
        Arbitraries.oneOf(
            List.of(
                Arbitraries.integers().map(n -> number(WireType.INTEGER, n, new Integer32(n))),
                unsigned.map(n -> number(WireType.COUNTER32, n, new Counter32(n))),
                unsigned.map(n -> number(WireType.GAUGE32, n, new Gauge32(n))),
                unsigned.map(n -> number(WireType.TIME_TICKS, n, new TimeTicks(n))),
                Arbitraries.longs().map(n -> number(WireType.COUNTER64, n, new Counter64(n))),
                bytes.map(b -> binary(WireType.OCTET_STRING, b, new OctetString(b))),
                bytes.map(b -> binary(WireType.OPAQUE, b, new Opaque(b))),
                Arbitraries.bytes()
                    .array(byte[].class)
                    .ofSize(4)
                    .map(b -> binary(WireType.IP_ADDRESS, b, new IpAddress(b))),
                oids.map(oid -> new Twin(new ObjectId(oid), new OID(oid.toArray()))),
                Arbitraries.of(
                    new Twin(NoValue.NULL, new Null()),
                    new Twin(NoValue.NO_SUCH_OBJECT, Null.noSuchObject),
                    new Twin(NoValue.NO_SUCH_INSTANCE, Null.noSuchInstance),
                    new Twin(NoValue.END_OF_MIB_VIEW, Null.endOfMibView))));
    return Combinators.combine(oids, values).as(Row::new).list().ofMaxSize(20);
  }

  private static Twin number(WireType type, long value, Variable theirs) {
    return new Twin(new Numeric(type, value), theirs);
  }

  private static Twin binary(WireType type, byte[] value, Variable theirs) {
    return new Twin(new Binary(type, Octets.of(value)), theirs);
  }

  private static byte[] bySnmp4j(int type, int id, List<Row> rows) throws Exception {
    PDU pdu = new PDU();
    pdu.setType(type);
    pdu.setRequestID(new Integer32(id));
    for (Row row : rows) {
      pdu.add(new VariableBinding(new OID(row.name().toArray()), row.value().theirs()));
    }
    ByteBuffer buffer = ByteBuffer.allocate(pdu.getBERLength());
    pdu.encodeBER(new BEROutputStream(buffer));
    return buffer.array();
  }

  /** Decodes a varbind with these contents between two good ones, which must survive. */
  private static VarBind between(String contents) throws MalformedException {
    String header = "3082%04x".formatted(Packets.hex(contents).length);
    List<VarBind> list = decode(GOOD_HEX + header + contents + GOOD_HEX);
    assertThat(list).hasSize(3).startsWith(GOOD).endsWith(GOOD);
    return list.get(1);
  }

  private static List<VarBind> decode(String hex) throws MalformedException {
    byte[] bytes = Packets.hex(hex);
    return new VarBindDecoder().decode(new BerReader(bytes, 0, bytes.length));
  }
}
