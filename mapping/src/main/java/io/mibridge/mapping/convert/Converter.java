package io.mibridge.mapping.convert;

import io.mibridge.mapping.expr.Decoder;
import io.mibridge.mapping.mib.Addresses;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.mapping.value.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The ways to read an object other than by its syntax: what {@code as:} names in a mapping. */
public enum Converter {
  TEXT,
  /** A number even if it has a label; or up to 8 octets, most significant first. */
  NUMBER,
  /** Unsigned 32 bits, also where the MIB's signed INTEGER has overflowed. */
  AS_NUMBER,
  /** IPv4 or IPv6 by length, without a zone; or 32 bits held as a number. */
  IP_ADDRESS,
  /** An IANA address family in one octet, then an IPv4 or IPv6 address. */
  NETWORK_ADDRESS,
  /** Six octets, or their spelling, which some agents send instead. */
  MAC_ADDRESS,
  /** For an identifier whose MIB leaves its form open. */
  TEXT_OR_HEX,
  /** The day of a DateAndTime. */
  DATE,
  /** A DateAndTime that has its time zone, as in RFC 3339. */
  DATE_TIME,
  HEX,
  BYTES,
  SYSTEM_ID,
  AREA_ADDRESS,
  /** The number of leading ones in a netmask. */
  PREFIX_LENGTH;

  public static List<String> names() {
    return Arrays.stream(values()).map(Converter::toString).toList();
  }

  public static @Nullable Converter named(String name) {
    int position = names().indexOf(name);
    return position < 0 ? null : values()[position];
  }

  public Decoder decoder(Syntax syntax) {
    return new Applied(this, syntax.type());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private record Applied(Converter converter, WireType declared) implements Decoder {
    @Override
    public @Nullable Value decode(SnmpValue raw, Charset charset) {
      if (raw instanceof SnmpValue.Binary binary && !declared.isNumeric()) {
        return converter.fromOctets(binary.octets(), charset);
      }
      Value number = Numbers.read(raw);
      return number == null ? null : converter.fromNumber(number);
    }

    @Override
    public SnmpValue encode(Value value) {
      return declared.isNumeric()
          ? Numbers.write(declared, converter.toNumber(value, declared))
          : new SnmpValue.Binary(declared, converter.toOctets(value, declared));
    }
  }

  private @Nullable Value fromNumber(Value number) {
    long bits = Numbers.bits(number);
    boolean is32 = bits >= Integer.MIN_VALUE && bits <= 0xFFFF_FFFFL;
    return switch (this) {
      case NUMBER -> number;
      case TEXT -> new Value.Text(number.text());
      case AS_NUMBER -> is32 ? new Value.UInt(bits & 0xFFFF_FFFFL) : null;
      case IP_ADDRESS -> is32 ? text(Addresses.ip(Octets.hex("%08x".formatted((int) bits)))) : null;
      default -> null;
    };
  }

  private @Nullable Value fromOctets(Octets octets, Charset charset) {
    int length = octets.length();
    return switch (this) {
      case TEXT -> new Value.Text(DeviceText.decode(octets, charset));
      case NUMBER -> length < 1 || length > Long.BYTES ? null : unsigned(octets);
      case AS_NUMBER -> length == 2 || length == 4 ? unsigned(octets) : null;
      case IP_ADDRESS ->
          text(Addresses.ip(length == 8 || length == 20 ? octets.slice(0, length - 4) : octets));
      case NETWORK_ADDRESS -> networkAddress(octets);
      case MAC_ADDRESS -> text(length == 6 ? Addresses.mac(octets) : spelledMac(octets, charset));
      case TEXT_OR_HEX ->
          (length > 0 && DeviceText.isPrintable(octets) ? TEXT : HEX).fromOctets(octets, charset);
      case DATE -> text(Dates.date(octets));
      case DATE_TIME -> text(Dates.dateTime(octets));
      case HEX -> length == 0 ? null : text(Addresses.hex(octets));
      case BYTES -> new Value.Bytes(octets);
      case SYSTEM_ID -> text(Addresses.isoSystemId(octets));
      case AREA_ADDRESS -> length == 0 ? null : text(Addresses.isoArea(octets));
      case PREFIX_LENGTH -> prefixLength(octets);
    };
  }

  private Value toNumber(Value value, WireType declared) {
    Value number = this == IP_ADDRESS ? unsigned(ipv4(value.text())) : value;
    BigDecimal exact = Value.numberIn(number);
    boolean overflows =
        (this == AS_NUMBER || this == IP_ADDRESS)
            && declared == WireType.INTEGER
            && exact != null
            && exact.toBigInteger().bitLength() == Integer.SIZE;
    return overflows && exact != null ? new Value.Int(exact.intValue()) : number;
  }

  private Octets toOctets(Value value, WireType declared) {
    String text = value.text();
    return switch (this) {
      case TEXT -> Octets.utf8(text);
      case IP_ADDRESS -> declared == WireType.IP_ADDRESS ? ipv4(text) : Addresses.parseIp(text);
      case MAC_ADDRESS -> Addresses.parseMac(text);
      case HEX -> Addresses.parseHex(text);
      case BYTES -> Octets.of(Base64.getDecoder().decode(text));
      case SYSTEM_ID -> Addresses.parseIsoSystemId(text);
      case AREA_ADDRESS -> Addresses.parseIsoArea(text);
      case NUMBER, AS_NUMBER, PREFIX_LENGTH, NETWORK_ADDRESS, TEXT_OR_HEX, DATE, DATE_TIME ->
          throw new Decoder.OneWayException("octets read as " + this + " cannot be written");
    };
  }

  private static @Nullable Value networkAddress(Octets octets) {
    int length = octets.length();
    boolean isIp = (length == 5 && octets.at(0) == 1) || (length == 17 && octets.at(0) == 2);
    return isIp ? text(Addresses.ip(octets.slice(1, length))) : null;
  }

  private static @Nullable String spelledMac(Octets octets, Charset charset) {
    String text = DeviceText.decode(octets, charset).strip();
    return text.matches("\\p{XDigit}{2}([-: ]\\p{XDigit}{2}){5}")
        ? text.replaceAll("[- ]", ":").toLowerCase(Locale.ROOT)
        : null;
  }

  private static Octets ipv4(String text) {
    Octets address = Addresses.parseIp(text);
    if (address.length() != 4) {
      throw new IllegalArgumentException("'" + text + "' is not an IPv4 address");
    }
    return address;
  }

  private static Value unsigned(Octets octets) {
    return new Value.UInt(new BigInteger(1, octets.toArray()).longValue());
  }

  private static @Nullable Value prefixLength(Octets mask) {
    BigInteger bits = new BigInteger(1, mask.toArray());
    int ones = bits.bitCount();
    boolean contiguous = ones == 0 || bits.getLowestSetBit() == mask.length() * 8 - ones;
    return contiguous && mask.length() > 0 ? new Value.UInt(ones) : null;
  }

  private static @Nullable Value text(@Nullable String text) {
    return text == null ? null : new Value.Text(text);
  }
}
