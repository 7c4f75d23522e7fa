package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Credentials;

/** What protects an SNMPv3 message, weakest first. */
enum SecurityLevel {
  NONE(0),
  AUTH(1),
  PRIVACY(3);

  private final int flags;

  SecurityLevel(int flags) {
    this.flags = flags;
  }

  static SecurityLevel of(Credentials.Usm user) {
    if (user.auth() == null) {
      return NONE;
    }
    return user.privacy() == null ? AUTH : PRIVACY;
  }

  static SecurityLevel ofFlags(int flags) throws MalformedException {
    return switch (flags & 3) {
      case 0 -> NONE;
      case 1 -> AUTH;
      case 3 -> PRIVACY;
      default -> throw new MalformedException("it asks for privacy without authentication");
    };
  }

  int flags() {
    return flags;
  }
}
