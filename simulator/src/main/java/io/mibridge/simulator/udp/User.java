package io.mibridge.simulator.udp;

/** An SNMPv3 user. A request below the user's security level is refused. */
public record User(
    String name, Auth auth, String authPassword, Privacy privacy, String privacyPassword) {

  private static final int SHORTEST_PASSWORD = 8;

  public enum Auth {
    NONE,
    MD5,
    SHA,
    SHA_224,
    SHA_256,
    SHA_384,
    SHA_512
  }

  /** The forms ending in C lengthen short keys as Cisco does (Reeder); the others, Blumenthal. */
  public enum Privacy {
    NONE,
    DES,
    AES_128,
    AES_192,
    AES_256,
    AES_192_C,
    AES_256_C
  }

  public User {
    if (auth == Auth.NONE && privacy != Privacy.NONE) {
      throw new IllegalArgumentException("SNMPv3 has no privacy without authentication");
    }
    if ((auth != Auth.NONE && authPassword.length() < SHORTEST_PASSWORD)
        || (privacy != Privacy.NONE && privacyPassword.length() < SHORTEST_PASSWORD)) {
      throw new IllegalArgumentException("an SNMPv3 password needs at least 8 characters");
    }
  }

  @Override
  public String toString() {
    return name + " (" + auth + ", " + privacy + ")";
  }
}
