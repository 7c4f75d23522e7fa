package io.mibridge.gateway.client;

import io.grpc.Channel;
import io.grpc.ClientInterceptors;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.ClientResponseObserver;
import io.grpc.stub.MetadataUtils;
import io.mibridge.gateway.snmp.Secret;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.GetRequest;
import io.mibridge.gnmi.GetResponse;
import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.SetResponse;
import io.mibridge.gnmi.SubscribeRequest;
import io.mibridge.gnmi.SubscribeResponse;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.gnmi.gNMIGrpc;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/** One connection to a gNMI server. Calls fail with gRPC's StatusRuntimeException. */
public final class GnmiClient implements AutoCloseable {
  /** Sent with every call, as gNMI's authentication asks. */
  public record Login(String username, Secret password) {}

  private final ManagedChannel connection;
  private final Channel channel;

  public GnmiClient(Connection where, @Nullable Login login) throws IOException {
    Metadata headers = new Metadata();
    if (login != null) {
      headers.put(key("username"), login.username());
      headers.put(key("password"), login.password().reveal());
    }
    connection = where.open();
    channel =
        ClientInterceptors.intercept(
            connection, MetadataUtils.newAttachHeadersInterceptor(headers));
  }

  /** Without TLS or a login. */
  public static GnmiClient plain(InetSocketAddress address) {
    try {
      return new GnmiClient(new Connection(address.getHostString(), address.getPort(), null), null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public GetResponse get(GetRequest request, Duration timeout) {
    return blocking(timeout).get(request);
  }

  public SetResponse set(SetRequest request, Duration timeout) {
    return blocking(timeout).set(request);
  }

  /** Why a mibridge gateway cannot reach one device; null if it can, or does not say. */
  public @Nullable String lastError(Path prefix) {
    GetRequest.Builder request =
        GetRequest.newBuilder()
            .setPrefix(prefix)
            .setEncoding(Encoding.PROTO)
            .addPath(PathText.parse("mibridge:/state"));
    Map<String, String> state = new HashMap<>();
    try {
      get(request.build(), Duration.ofSeconds(10))
          .getNotificationList()
          .forEach(it -> Line.of(it).forEach(line -> state.put(line.path(), line.valueText())));
    } catch (StatusRuntimeException notOffered) {
      return null;
    }
    return "false".equals(state.get("mibridge:/state/reachable"))
        ? state.get("mibridge:/state/last-error")
        : null;
  }

  /** One Subscribe call. It reads no further ahead than its subscriber asks. */
  public Flux<SubscribeResponse> subscribe(SubscriptionList subscriptions) {
    return Flux.create(
        sink -> {
          var call =
              (ClientCallStreamObserver<SubscribeRequest>)
                  gNMIGrpc.newStub(channel).subscribe(new Responses(sink));
          call.onNext(SubscribeRequest.newBuilder().setSubscribe(subscriptions).build());
          sink.onCancel(() -> call.cancel("the client has left", null));
          sink.onRequest(count -> call.request((int) Math.min(count, Integer.MAX_VALUE)));
        });
  }

  @Override
  public void close() {
    connection.shutdownNow();
  }

  private gNMIGrpc.gNMIBlockingStub blocking(Duration timeout) {
    return gNMIGrpc
        .newBlockingStub(channel)
        .withDeadlineAfter(timeout.toNanos(), TimeUnit.NANOSECONDS);
  }

  private static Metadata.Key<String> key(String name) {
    return Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER);
  }

  private record Responses(FluxSink<SubscribeResponse> sink)
      implements ClientResponseObserver<SubscribeRequest, SubscribeResponse> {
    @Override
    public void beforeStart(ClientCallStreamObserver<SubscribeRequest> call) {
      call.disableAutoRequestWithInitial(0);
    }

    @Override
    public void onNext(SubscribeResponse response) {
      sink.next(response);
    }

    @Override
    public void onError(Throwable failure) {
      if (!sink.isCancelled()) {
        sink.error(failure);
      }
    }

    @Override
    public void onCompleted() {
      sink.complete();
    }
  }
}
