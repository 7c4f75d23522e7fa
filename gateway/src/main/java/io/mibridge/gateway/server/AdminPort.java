package io.mibridge.gateway.server;

import io.mibridge.gateway.admin.AdminServer;
import io.mibridge.gateway.admin.Reply;
import io.mibridge.gateway.admin.Routes;
import io.mibridge.gateway.config.AdminConfig;
import io.mibridge.gateway.metrics.Metrics;
import io.mibridge.gateway.snmp.wire.SnmpStack;
import java.util.function.BooleanSupplier;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;

/** Opens the admin port. */
final class AdminPort {
  private AdminPort() {}

  static AdminServer open(
      AdminConfig config, SnmpStack stack, BooleanSupplier ready, Metrics metrics) {
    AdminServer server =
        new AdminServer(
            config,
            new Routes(
                ready, metrics::scrape, request -> Mono.just(Reply.text(404, "no such page"))),
            stack.eventLoops(),
            stack.serverChannelType());
    LoggerFactory.getLogger(AdminPort.class)
        .info("admin listening on {}", Gateway.spell(server.address()));
    return server;
  }
}
