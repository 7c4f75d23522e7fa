package io.mibridge.gateway.set;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.grpc.Status;
import io.mibridge.gnmi.ext.MasterArbitration;
import io.mibridge.gnmi.ext.Uint128;
import java.math.BigInteger;
import java.util.Map;
import java.util.TreeMap;
import reactor.core.publisher.Mono;

/** The highest election id that each role has shown to one device. */
final class Elections {
  static final int MOST_ROLES = 1000;

  private final Map<String, BigInteger> highest = new TreeMap<>();

  /** Judges a claim by what earlier owners of the device have seen too, and tells later ones. */
  Mono<Void> admit(MasterArbitration claim, DeviceJournal journal) {
    return journal
        .readElections()
        .flatMap(
            stored -> {
              if (!stored.isEmpty()) {
                JsonParser.parseString(stored)
                    .getAsJsonObject()
                    .asMap()
                    .forEach(
                        (role, id) -> highest.merge(role, id.getAsBigInteger(), BigInteger::max));
              }
              admit(claim);
              JsonObject ids = new JsonObject();
              highest.forEach(ids::addProperty);
              return ids.toString().equals(stored)
                  ? Mono.empty()
                  : journal.writeElections(ids.toString());
            });
  }

  /** Refuses a client that is no longer the master of its role. */
  private void admit(MasterArbitration claim) {
    String role = claim.getRole().getId();
    BigInteger id = unsigned(claim.getElectionId());
    BigInteger master = highest.get(role);
    if (master != null && id.compareTo(master) < 0) {
      throw new SetFailure(
          Status.Code.PERMISSION_DENIED,
          "election id %s is lower than %s, that of the master of %s"
              .formatted(id, master, role.isEmpty() ? "the default role" : "role '" + role + "'"));
    }
    if (master == null && highest.size() >= MOST_ROLES) {
      throw new SetFailure(
          Status.Code.RESOURCE_EXHAUSTED, "the device already has " + MOST_ROLES + " roles");
    }
    highest.put(role, id);
  }

  private static BigInteger unsigned(Uint128 id) {
    return new BigInteger(Long.toUnsignedString(id.getHigh()))
        .shiftLeft(Long.SIZE)
        .add(new BigInteger(Long.toUnsignedString(id.getLow())));
  }
}
