package io.mibridge.gateway.page;

import io.mibridge.gateway.access.Authenticator;
import io.mibridge.gateway.cluster.Cluster;
import io.mibridge.gateway.gnmi.GnmiService;
import io.mibridge.gateway.gnmi.Serving;
import io.mibridge.gateway.reload.ReloadState;
import java.net.InetSocketAddress;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the page shows. */
public record Shown(
    GnmiService service,
    Authenticator authenticator,
    Function<String, @Nullable History> histories,
    ReloadState reloads,
    Supplier<InetSocketAddress> gnmiAddress,
    @Nullable Cluster cluster) {
  Serving serving() {
    return service.serving();
  }
}
