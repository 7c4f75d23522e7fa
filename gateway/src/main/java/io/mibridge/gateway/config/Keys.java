package io.mibridge.gateway.config;

import java.util.List;
import java.util.stream.Stream;

/** The keys of each section. A test holds docs/schemas/config.schema.json to these. */
final class Keys {
  static final List<String> ROOT =
      List.of(
          "gnmi",
          "traps",
          "admin",
          "log",
          "state-dir",
          "mib-dirs",
          "mapping-dirs",
          "mibs",
          "credentials",
          "defaults",
          "targets",
          "inventory",
          "limits",
          "access",
          "cluster");
  static final List<String> GNMI =
      List.of("listen", "insecure", "tls", "min-sample-interval", "default-sample-interval");
  static final List<String> TLS = List.of("cert", "key", "client-ca");
  static final List<String> TRAPS = List.of("listen", "relays", "engine-id");
  static final List<String> ADMIN = List.of("listen", "tls", "target-metrics");
  static final List<String> LOG = List.of("format", "level", "trace");
  static final List<String> CLUSTER =
      List.of(
          "name", "namespace", "replica", "listen", "advertise", "tls", "shards", "lease-duration");
  static final List<String> CLUSTER_TLS = List.of("cert", "key", "ca");
  static final List<String> LIMITS =
      List.of(
          "request-bytes",
          "paths-per-request",
          "path-depth",
          "wildcard-leaves",
          "json-depth",
          "streams-per-client",
          "walk-rows",
          "walk-time",
          "traps-per-second",
          "get-bytes",
          "table-bytes",
          "stuck-subscriber");

  static final List<String> COMMUNITIES =
      List.of(
          "community",
          "community-file",
          "write-community",
          "write-community-file",
          "trap-community",
          "trap-community-file");
  static final List<String> USM = List.of("user", "auth", "privacy");
  static final List<String> CREDENTIALS = join(List.of("version"), join(COMMUNITIES, USM));
  static final List<String> USM_KEY = List.of("protocol", "password", "password-file");

  static final List<String> DEFAULTS =
      List.of(
          "port",
          "credentials",
          "trap-credentials",
          "writable",
          "timeout",
          "retries",
          "reconcile-interval",
          "profile",
          "accept-other-sources",
          "network-instances",
          "module-roots",
          "charset",
          "max-varbinds",
          "max-repetitions",
          "bulk",
          "max-in-flight",
          "max-requests-per-second",
          "names-interval",
          "agent-cache");
  static final List<String> TARGET =
      join(List.of("address", "listen", "trap-sources", "engine-id"), DEFAULTS);
  static final List<String> INVENTORY_ROW = join(List.of("name"), TARGET);
  static final List<String> INVENTORY = List.of("file", "format", "defaults", "ignore-columns");

  static final List<String> ACCESS = List.of("users", "roles", "allow-anonymous-set");
  static final List<String> USER =
      List.of("password-hash", "password-hash-file", "certificate", "roles");
  static final List<String> RULE = List.of("allow", "targets", "paths");

  private Keys() {}

  private static List<String> join(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
