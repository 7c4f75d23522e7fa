package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.parser.Token;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Turns a DEFVAL clause into the value that would travel (RFC 2578 section 7.9). */
final class Defaults {
  /** In octets. Some modules number their bits with masks, which would make huge values. */
  private static final int LONGEST_BITS = 1024;

  private Defaults() {}

  /** Throws IllegalArgumentException if the clause does not fit the type. */
  static SnmpValue of(List<Token> clause, Syntax syntax, Function<String, Oid> oids) {
    Token first = clause.get(0);
    List<Token> items = clause.stream().filter(token -> token.type() != Token.Type.SIGN).toList();
    if (syntax.bits() && (first.is("{") || first.isWord())) {
      Octets bits = Bits.fromLabels(syntax, items.stream().map(Token::text).toList());
      if (bits.length() > LONGEST_BITS) {
        throw misfit();
      }
      return SnmpValue.octets(bits);
    }
    if (items.isEmpty()) {
      throw misfit();
    }
    if (syntax.type() == WireType.OBJECT_IDENTIFIER) {
      return new SnmpValue.ObjectId(oid(items, oids));
    }
    if (syntax.type() == WireType.IP_ADDRESS) {
      String dotted = items.stream().map(Token::text).collect(Collectors.joining("."));
      Octets address = first.type() == Token.Type.HEX ? octets(first) : Addresses.parseIp(dotted);
      if (address.length() != 4) {
        throw misfit();
      }
      return new SnmpValue.Binary(WireType.IP_ADDRESS, address);
    }
    if (items.size() > 1) {
      throw misfit();
    }
    Token only = items.get(0);
    if (syntax.type().isOctets()) {
      return new SnmpValue.Binary(syntax.type(), octets(only));
    }
    BigInteger number = only.number();
    return Numbers.parse(
        syntax.withDisplayHint(""), number == null ? only.text() : number.toString());
  }

  private static Oid oid(List<Token> items, Function<String, Oid> oids) {
    Oid oid = Oid.EMPTY;
    for (Token item : items) {
      if (item.isWord() && oid.length() == 0) {
        oid = oids.apply(item.text());
      } else if (item.type() == Token.Type.NUMBER && oid.length() < Oid.MAX_LENGTH) {
        oid = oid.append(Oid.parse(item.text()));
      } else {
        throw misfit();
      }
    }
    if (oid.length() < 2) {
      throw misfit();
    }
    return oid;
  }

  private static Octets octets(Token token) {
    String text = token.text();
    return switch (token.type()) {
      case STRING -> Octets.utf8(text);
      // ASN.1 pads a short literal with zeros on the right.
      case HEX -> Octets.hex(text.length() % 2 == 0 ? text : text + "0");
      case BINARY -> {
        byte[] bytes = new byte[(text.length() + 7) / 8];
        for (int i = 0; i < text.length(); i++) {
          bytes[i / 8] |= (byte) ((text.charAt(i) - '0') << (7 - i % 8));
        }
        yield Octets.of(bytes);
      }
      default -> throw misfit();
    };
  }

  private static IllegalArgumentException misfit() {
    return new IllegalArgumentException("it does not fit the type");
  }
}
