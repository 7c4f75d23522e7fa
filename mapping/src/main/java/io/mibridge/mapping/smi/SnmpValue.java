package io.mibridge.mapping.smi;

/** What an agent put in a varbind, which need not be the type that the MIB declares. */
public sealed interface SnmpValue {
  /** A number of any type. A COUNTER64 uses all 64 bits, unsigned; the others read as they are. */
  record Numeric(WireType type, long value) implements SnmpValue {}

  /** An OCTET STRING, IpAddress or Opaque. */
  record Binary(WireType type, Octets octets) implements SnmpValue {}

  record ObjectId(Oid oid) implements SnmpValue {}

  /** A varbind with no usable value. */
  enum NoValue implements SnmpValue {
    NULL,
    NO_SUCH_OBJECT,
    NO_SUCH_INSTANCE,
    END_OF_MIB_VIEW,
    /** The agent sent something that does not decode. The instance exists; its value is unknown. */
    MALFORMED
  }

  static SnmpValue integer(long value) {
    return new Numeric(WireType.INTEGER, value);
  }

  static SnmpValue octets(Octets octets) {
    return new Binary(WireType.OCTET_STRING, octets);
  }

  static SnmpValue text(String text) {
    return octets(Octets.utf8(text));
  }
}
