package io.mibridge.mapping.mib;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.mib.MibObject.IndexPart;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;

/** Indexes and values come back as they were, for every type and index of the built-in modules. */
class RoundTripTest {
  private static final List<MibObject> OBJECTS =
      Mibs.builtIn().moduleNames().stream()
          .flatMap(name -> Mibs.builtIn().module(name).objects().stream())
          .toList();

  record Row(List<IndexPart> parts, List<SnmpValue> values) {}

  record Typed(Syntax syntax, SnmpValue value) {}

  @Property(seed = "1", tries = 2000)
  void valuesBecomeAnIndexAndComeBack(@ForAll("rows") Row row) {
    Oid index = IndexCodec.encode(row.parts(), row.values());

    assertThat(IndexCodec.decode(row.parts(), index)).isEqualTo(row.values());
    assertThat(index.startsWith(IndexCodec.encode(row.parts(), row.values().subList(0, 1))))
        .isTrue();
  }

  @Property(seed = "2", tries = 2000)
  void arcsThatDecodeEncodeToThemselves(
      @ForAll("indexes") List<IndexPart> parts, @ForAll("arcs") Oid arcs) {
    for (int length = 0; length <= arcs.length(); length++) {
      List<SnmpValue> values = IndexCodec.decode(parts, arcs.slice(0, length));
      if (values != null) {
        assertThat(IndexCodec.encode(parts, values)).isEqualTo(arcs.slice(0, length));
        assertThat(IndexCodec.decodeLenient(parts, arcs.slice(0, length))).isNotNull();
      }
    }
  }

  @Property(seed = "3", tries = 4000)
  void valuesBecomeTextAndComeBack(
      @ForAll("typed") Typed typed, @ForAll("addressTypes") String addressType) {
    String text = ValueText.format(typed.syntax(), typed.value(), addressType);

    assertThat(ValueText.parse(typed.syntax(), text, addressType)).isEqualTo(typed.value());
  }

  @Property(seed = "4", tries = 4000)
  void anyHintGivesTextThatReadsBack(@ForAll("hints") String hint, @ForAll("bytes") byte[] bytes) {
    Syntax syntax = Types.plain(WireType.OCTET_STRING).withDisplayHint(hint);
    SnmpValue value = SnmpValue.octets(Octets.of(bytes));

    assertThat(ValueText.parse(syntax, ValueText.format(syntax, value))).isEqualTo(value);
  }

  @Property(seed = "5")
  void theJdkReadsOurIpv6Addresses(@ForAll("ipv6") byte[] bytes) throws UnknownHostException {
    String text = Addresses.ip(Octets.of(bytes));

    assertThat(InetAddress.getByName("[" + text + "]")).isEqualTo(InetAddress.getByAddress(bytes));
    assertThat(Addresses.parseIp(text).toArray()).isEqualTo(bytes);
  }

  @Provide
  Arbitrary<List<IndexPart>> indexes() {
    return Arbitraries.of(
        OBJECTS.stream().map(MibObject::index).filter(i -> !i.isEmpty()).distinct().toList());
  }

  @Provide
  Arbitrary<Row> rows() {
    return indexes()
        .flatMap(
            parts ->
                Combinators.combine(
                        parts.stream().map(p -> indexValues(p.object().requireSyntax())).toList())
                    .as(values -> new Row(parts, values)));
  }

  @Provide
  Arbitrary<Oid> arcs() {
    return Arbitraries.of(0, 1, 1, 2, 4, 4, 6, 255, 256, -1)
        .array(int[].class)
        .ofMaxSize(24)
        .map(Oid::of);
  }

  @Provide
  Arbitrary<Typed> typed() {
    List<Syntax> all =
        OBJECTS.stream().map(MibObject::syntax).filter(s -> s != null).distinct().toList();
    // Most types are plain numbers, which would crowd out the strings.
    return Arbitraries.oneOf(
            Stream.of(true, false)
                .map(
                    octets ->
                        Arbitraries.of(
                            all.stream().filter(s -> s.type().isOctets() == octets).toList()))
                .toList())
        .flatMap(syntax -> values(syntax).map(value -> new Typed(syntax, value)));
  }

  @Provide
  Arbitrary<String> addressTypes() {
    return Arbitraries.of(
        "unknown", "ipv4", "ipv6", "ipv4z", "ipv6z", "asnumber", "unnum", "lspid", "other");
  }

  @Provide
  Arbitrary<String> hints() {
    return Combinators.combine(
            Arbitraries.of("", "", "*"),
            Arbitraries.of("1", "2", "4"),
            Arbitraries.of("d", "x", "o"),
            Arbitraries.of("", ".", ":", "-", ":/"))
        .as((repeat, length, format, separator) -> repeat + length + format + separator)
        .list()
        .ofMinSize(1)
        .ofMaxSize(3)
        .map(fields -> String.join("", fields));
  }

  @Provide
  Arbitrary<byte[]> bytes() {
    return Arbitraries.bytes().array(byte[].class).ofMaxSize(21);
  }

  @Provide
  Arbitrary<byte[]> ipv6() {
    return Arbitraries.frequency(
            Tuple.of(8, (byte) 0), Tuple.of(1, (byte) 1), Tuple.of(1, (byte) 0xFF))
        .array(byte[].class)
        .ofSize(16);
  }

  private Arbitrary<SnmpValue> indexValues(Syntax syntax) {
    if (syntax.type().isNumeric()) {
      return Arbitraries.longs()
          .between(0, 0xFFFF_FFFFL)
          .map(n -> new SnmpValue.Numeric(syntax.type(), n));
    }
    if (syntax.type() == WireType.OBJECT_IDENTIFIER) {
      return arcs().map(SnmpValue.ObjectId::new);
    }
    int fixed = IndexReader.fixedSize(syntax);
    return (fixed < 0 ? bytes() : Arbitraries.bytes().array(byte[].class).ofSize(fixed))
        .map(bytes -> new SnmpValue.Binary(syntax.type(), Octets.of(bytes)));
  }

  private Arbitrary<SnmpValue> values(Syntax syntax) {
    if (syntax.type() == WireType.COUNTER64) {
      return Arbitraries.longs().map(n -> new SnmpValue.Numeric(WireType.COUNTER64, n));
    }
    if (syntax.type() == WireType.INTEGER) {
      return Arbitraries.integers().map(SnmpValue::integer);
    }
    if (syntax.bits()) {
      return Arbitraries.subsetOf(syntax.labels().values())
          .map(labels -> SnmpValue.octets(Bits.fromLabels(syntax, labels)));
    }
    if (ValueText.isText(syntax)) {
      return Arbitraries.strings().ofMaxLength(20).map(text -> SnmpValue.text(text + "."));
    }
    return syntax.type() == WireType.OCTET_STRING
        ? bytes().map(bytes -> SnmpValue.octets(Octets.of(bytes)))
        : indexValues(syntax);
  }
}
