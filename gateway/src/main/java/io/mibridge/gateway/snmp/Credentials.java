package io.mibridge.gateway.snmp;

import org.jspecify.annotations.Nullable;

/** How to authenticate to a device, and what its notifications must carry. */
public sealed interface Credentials {
  enum Version {
    V1,
    V2C,
    V3
  }

  enum AuthProtocol {
    MD5,
    SHA,
    SHA_224,
    SHA_256,
    SHA_384,
    SHA_512
  }

  /** The forms ending in C lengthen short keys as Cisco does (Reeder); the others, Blumenthal. */
  enum PrivacyProtocol {
    DES,
    AES_128,
    AES_192,
    AES_256,
    AES_192_C,
    AES_256_C
  }

  Version version();

  record Community(Version version, Secret read, Secret write, Secret trap)
      implements Credentials {}

  record Auth(AuthProtocol protocol, Secret password) {}

  record Privacy(PrivacyProtocol protocol, Secret password) {}

  record Usm(String user, @Nullable Auth auth, @Nullable Privacy privacy) implements Credentials {
    @Override
    public Version version() {
      return Version.V3;
    }
  }
}
