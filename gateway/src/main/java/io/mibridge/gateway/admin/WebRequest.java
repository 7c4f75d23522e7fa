package io.mibridge.gateway.admin;

import java.net.SocketAddress;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A GET, with the headers that matter here. */
public record WebRequest(
    String path,
    Map<String, List<String>> query,
    String host,
    @Nullable String authorization,
    SocketAddress from) {
  /** Empty if it is not given. */
  public String parameter(String name) {
    return query.getOrDefault(name, List.of("")).get(0);
  }
}
