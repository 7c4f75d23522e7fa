package io.mibridge.mapping.smi;

/** The ASN.1 types that an SNMP value can have on the wire (RFC 3416 section 3). */
public enum WireType {
  INTEGER(0x02),
  OCTET_STRING(0x04),
  OBJECT_IDENTIFIER(0x06),
  IP_ADDRESS(0x40),
  COUNTER32(0x41),
  /** Also Unsigned32, which has the same tag. */
  GAUGE32(0x42),
  TIME_TICKS(0x43),
  OPAQUE(0x44),
  COUNTER64(0x46);

  private final int tag;

  WireType(int tag) {
    this.tag = tag;
  }

  public int tag() {
    return tag;
  }

  public boolean isNumeric() {
    return !isOctets() && this != OBJECT_IDENTIFIER;
  }

  public boolean isOctets() {
    return this == OCTET_STRING || this == IP_ADDRESS || this == OPAQUE;
  }
}
