package io.mibridge.simulator.udp;

import io.mibridge.mapping.smi.Octets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who may talk to a device. A community may end in {@code @context}. Every user may write.
 *
 * @param writeCommunity may also read
 * @param engineId null for one made from the device's address
 */
public record Access(
    @Nullable String readCommunity,
    @Nullable String writeCommunity,
    List<User> users,
    @Nullable Octets engineId) {

  /** SNMPv1 and v2c. */
  public static Access communities(String read, String write) {
    return new Access(read, write, List.of(), null);
  }

  /** SNMPv3 only. */
  public static Access users(User... users) {
    return new Access(null, null, List.of(users), null);
  }

  public Access withUsers(User... others) {
    return new Access(readCommunity, writeCommunity, List.of(others), engineId);
  }

  public Access withEngineId(Octets id) {
    return new Access(readCommunity, writeCommunity, users, id);
  }

  @Override
  public String toString() {
    return "Access" + users;
  }
}
