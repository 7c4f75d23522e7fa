package io.mibridge.gateway.page;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.mibridge.gateway.access.Caller;
import io.mibridge.gateway.admin.Reply;
import io.mibridge.gateway.admin.WebRequest;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.gnmi.Serving;
import io.mibridge.gateway.gnmi.Statuses;
import io.mibridge.gateway.page.Viewer.Sight;
import io.mibridge.mapping.read.PathException;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import reactor.core.publisher.Mono;

/** Serves the page's files and its JSON, to those who may see them. Call it off the event loops. */
public final class StatusPage {
  private static final String SCRIPT = "text/javascript; charset=utf-8";
  private static final Map<String, String> FILES =
      Map.of(
          "/index.html", "text/html; charset=utf-8",
          "/page.css", "text/css; charset=utf-8",
          "/icon.svg", "image/svg+xml",
          "/main.js", SCRIPT,
          "/parts.js", SCRIPT,
          "/fleet.js", SCRIPT,
          "/target.js", SCRIPT,
          "/browser.js", SCRIPT);

  private final Shown shown;
  private final boolean onLoopback;

  public StatusPage(Shown shown, InetSocketAddress listen) {
    this.shown = shown;
    this.onLoopback = listen.getAddress().isLoopbackAddress();
  }

  public Mono<Reply> answer(WebRequest request) {
    return Mono.fromFuture(
            shown.authenticator().login(request.authorization(), request.from()), true)
        // Not on the thread that hashes passwords.
        .publishOn(shown.serving().workers())
        .flatMap(caller -> route(request, caller))
        .onErrorResume(
            StatusRuntimeException.class, refusal -> Mono.just(refuse(refusal.getStatus())));
  }

  private Mono<Reply> route(WebRequest request, Caller caller) {
    // With no login, any web site could reach this port by pointing its own name at 127.0.0.1.
    if (onLoopback && !caller.isUser() && !namesNoSite(request.host())) {
      return Mono.just(
          Reply.text(403, "without users, open this page as localhost or by IP address"));
    }
    String path = request.path().equals("/") ? "/index.html" : request.path();
    Viewer viewer = new Viewer(caller);
    return switch (path) {
      case "/api/gateway" -> Mono.just(gateway(caller).reply());
      case "/api/fleet" -> Mono.just(FleetView.of(shown, viewer, request).reply());
      case "/api/target", "/api/profile", "/api/path" -> ofTarget(request, viewer);
      default -> Mono.just(file(path));
    };
  }

  private Mono<Reply> ofTarget(WebRequest request, Viewer viewer) {
    Serving serving = shown.serving();
    Device device = serving.fleet().device(request.parameter("name"));
    Sight sight = device == null ? Sight.NOTHING : viewer.of(device);
    if (device == null || sight == Sight.NOTHING) {
      return Mono.just(
          Reply.text(404, "There is no such target, or your roles do not include it."));
    }
    Mono<Json> view =
        switch (request.path()) {
          case "/api/target" -> TargetView.of(shown, device, sight);
          case "/api/profile" ->
              (sight.includes(Sight.STATE) ? device.profile() : Mono.<String>empty())
                  .map(profile -> new Json().with("profile", profile))
                  .onErrorComplete()
                  .defaultIfEmpty(new Json());
          default -> browse(request, serving, device, viewer.caller());
        };
    return view.map(Json::reply);
  }

  private static Mono<Json> browse(
      WebRequest request, Serving serving, Device device, Caller caller) {
    try {
      return PathView.of(
          serving,
          device,
          caller.reads(device.name()),
          request.parameter("origin"),
          request.parameter("path"));
    } catch (PathException | StatusRuntimeException e) {
      return Mono.just(new Json().with("error", Statuses.of(e).getDescription()));
    } catch (IllegalArgumentException e) {
      return Mono.just(new Json().with("error", e.getMessage()));
    }
  }

  private Json gateway(Caller caller) {
    InetSocketAddress gnmi = shown.gnmiAddress().get();
    return new Json()
        .with("version", StatusPage.class.getPackage().getImplementationVersion())
        .with("user", caller.isUser() ? caller.name() : null)
        .with(
            "host",
            gnmi.getAddress().isAnyLocalAddress()
                ? null
                : NetUtil.toAddressString(gnmi.getAddress()))
        .with("port", gnmi.getPort())
        .with("tls", shown.serving().gnmi().tls() != null);
  }

  private static boolean namesNoSite(String hostHeader) {
    String host = hostHeader.replaceFirst(":\\d+$", "").toLowerCase(Locale.ROOT);
    return host.equals("localhost")
        || NetUtil.isValidIpV4Address(host)
        || NetUtil.isValidIpV6Address(host);
  }

  private static Reply file(String path) {
    String type = FILES.get(path);
    if (type == null) {
      return Reply.text(404, "no such page; there are /, /metrics, /healthz and /readyz");
    }
    try (InputStream in = StatusPage.class.getResourceAsStream(path.substring(1))) {
      return Reply.ok(type, Objects.requireNonNull(in, path).readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Reply refuse(Status status) {
    int code =
        switch (status.getCode()) {
          case UNAUTHENTICATED -> 401;
          case RESOURCE_EXHAUSTED -> 429;
          default -> 503;
        };
    return Reply.text(code, String.valueOf(status.getDescription()));
  }
}
