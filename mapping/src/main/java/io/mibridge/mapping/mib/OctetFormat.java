package io.mibridge.mapping.mib;

import io.mibridge.mapping.smi.Octets;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One way to write a string of octets: a DISPLAY-HINT, or one of the named formats here.
 *
 * @param write returns null for octets that do not fit; what it returns reads back the same
 * @param read throws IllegalArgumentException
 * @param isText whether any octets fit, at the price of trailing NULs and of the encoding
 */
record OctetFormat(
    Function<Octets, @Nullable String> write, Function<String, Octets> read, boolean isText) {

  /** An address whose kind another object gives. Alone, it is read by its length. */
  static final String TYPED_ADDRESS = "typed-address";

  static final OctetFormat HEX = new OctetFormat(Addresses::hex, Addresses::parseHex, false);
  static final OctetFormat TEXT = new OctetFormat(ValueText::text, Octets::utf8, true);
  static final OctetFormat IP = new OctetFormat(Addresses::ip, Addresses::parseIp, false);

  /** Bounded by the hints in the loaded modules. */
  private static final Map<String, OctetFormat> KNOWN = new ConcurrentHashMap<>();

  /** Hex for a hint that is empty or invalid. */
  static OctetFormat of(String hint) {
    return KNOWN.computeIfAbsent(hint, OctetFormat::create);
  }

  private static OctetFormat create(String hint) {
    return switch (hint) {
      case "text" -> TEXT;
      case "ip-address", TYPED_ADDRESS -> IP;
      case "zoned-ip-address" ->
          new OctetFormat(Addresses::zonedIp, Addresses::parseZonedIp, false);
      case "iso-area" -> new OctetFormat(Addresses::isoArea, Addresses::parseIsoArea, false);
      case "iso-system-id" ->
          new OctetFormat(OctetFormat::systemId, OctetFormat::parseSystemId, false);
      case "iso-lsp-id" -> new OctetFormat(Addresses::isoLspId, Addresses::parseIsoLspId, false);
      case "port" -> new OctetFormat(OctetFormat::port, OctetFormat::parsePort, false);
      default -> {
        DisplayHint parsed = DisplayHint.parse(hint);
        if (parsed == null) {
          yield HEX;
        }
        yield parsed.isText() ? TEXT : new OctetFormat(parsed::write, parsed::read, false);
      }
    };
  }

  /** Drafts give one type to system ids and to those with a pseudonode after them. */
  private static @Nullable String systemId(Octets octets) {
    return octets.length() == 6 ? Addresses.isoSystemId(octets) : Addresses.isoLspId(octets);
  }

  private static Octets parseSystemId(String text) {
    return text.length() > "0000.0000.0001".length()
        ? Addresses.parseIsoLspId(text)
        : Addresses.parseIsoSystemId(text);
  }

  /** Two octets, or four for a number that needs them, in decimal. */
  private static @Nullable String port(Octets octets) {
    boolean wide = octets.length() == 4 && (octets.at(0) | octets.at(1)) != 0;
    return octets.length() == 2 || wide ? new BigInteger(1, octets.toArray()).toString() : null;
  }

  private static Octets parsePort(String text) {
    if (!text.matches("[0-9]{1,10}") || Long.parseLong(text) >> Integer.SIZE != 0) {
      throw new IllegalArgumentException("'" + text + "' is not a port number");
    }
    int port = Integer.parseUnsignedInt(text);
    return Octets.copyOf(ByteBuffer.allocate(4).putInt(port).array(), port >>> 16 == 0 ? 2 : 0, 4);
  }
}
