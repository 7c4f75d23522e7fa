package io.mibridge.gateway.server;

import io.mibridge.gateway.admin.AdminServer;
import io.mibridge.gateway.admin.Routes;
import io.mibridge.gateway.config.AdminConfig;
import io.mibridge.gateway.config.GatewayConfig;
import io.mibridge.gateway.metrics.Metrics;
import io.mibridge.gateway.page.Shown;
import io.mibridge.gateway.page.StatusPage;
import io.mibridge.gateway.snmp.wire.SnmpStack;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens the admin port. */
final class AdminPort {
  private static final Logger LOG = LoggerFactory.getLogger(AdminPort.class);

  private AdminPort() {}

  static AdminServer open(
      GatewayConfig whole,
      AdminConfig config,
      SnmpStack stack,
      BooleanSupplier ready,
      Metrics metrics,
      Shown shown) {
    StatusPage page = new StatusPage(shown, config.listen());
    AdminServer server =
        new AdminServer(
            config,
            new Routes(ready, metrics::scrape, page::answer),
            stack.eventLoops(),
            stack.serverChannelType());
    LOG.info(
        "status page at {}://{}/",
        config.tls() == null ? "http" : "https",
        Gateway.spell(server.address()));
    if (config.tls() == null
        && !whole.access().users().isEmpty()
        && !config.listen().getAddress().isLoopbackAddress()) {
      LOG.warn("logins to the status page cross the network in clear; set admin.tls");
    }
    return server;
  }
}
