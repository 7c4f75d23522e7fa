package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Credentials.AuthProtocol;
import io.mibridge.gateway.snmp.Credentials.PrivacyProtocol;
import io.mibridge.mapping.smi.Octets;
import org.jspecify.annotations.Nullable;

/** One user's keys for one engine. */
record UsmKeys(@Nullable Key<AuthProtocol> auth, @Nullable Key<PrivacyProtocol> privacy) {
  static final UsmKeys NONE = new UsmKeys(null, null);

  record Key<P>(P protocol, Octets bytes) {
    @Override
    public String toString() {
      return protocol + " <secret>";
    }
  }
}
