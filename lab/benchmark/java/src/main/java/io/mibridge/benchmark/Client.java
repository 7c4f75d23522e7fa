package io.mibridge.benchmark;

import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.TlsChannelCredentials;
import io.grpc.stub.MetadataUtils;
import io.grpc.stub.StreamObserver;
import io.mibridge.gateway.client.PathText;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.SubscribeRequest;
import io.mibridge.gnmi.SubscribeResponse;
import io.mibridge.gnmi.Subscription;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.gnmi.gNMIGrpc;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach the gateway. A call that fails ends the program. */
final class Client {
  @Option(names = "--port", required = true)
  private int port;

  @Option(names = "--certificate")
  private @Nullable File certificate;

  @Option(names = "--login", arity = "2", paramLabel = "USER PASSWORD")
  private @Nullable List<String> login;

  /** They last as long as the program, and gRPC complains of one that is collected. */
  private final List<ManagedChannel> connections = new ArrayList<>();

  /** Subscribes on a connection of its own. */
  void subscribe(
      String target,
      SubscriptionList.Mode mode,
      List<Subscription> subscriptions,
      Consumer<SubscribeResponse> reader)
      throws IOException {
    ChannelCredentials credentials =
        certificate == null
            ? InsecureChannelCredentials.create()
            : TlsChannelCredentials.newBuilder().trustManager(certificate).build();
    Metadata headers = new Metadata();
    if (login != null) {
      headers.put(Metadata.Key.of("username", Metadata.ASCII_STRING_MARSHALLER), login.get(0));
      headers.put(Metadata.Key.of("password", Metadata.ASCII_STRING_MARSHALLER), login.get(1));
    }
    SubscriptionList.Builder list =
        SubscriptionList.newBuilder()
            .setPrefix(PathText.target(target))
            .setMode(mode)
            .setEncoding(Encoding.PROTO)
            .addAllSubscription(subscriptions);
    ManagedChannel connection =
        Grpc.newChannelBuilderForAddress("127.0.0.1", port, credentials)
            .directExecutor()
            .intercept(MetadataUtils.newAttachHeadersInterceptor(headers))
            .build();
    connections.add(connection);
    gNMIGrpc
        .newStub(connection)
        .subscribe(new Responses(reader))
        .onNext(SubscribeRequest.newBuilder().setSubscribe(list).build());
  }

  static Subscription.Builder to(String path) {
    return Subscription.newBuilder().setPath(PathText.parse(path));
  }

  private record Responses(Consumer<SubscribeResponse> reader)
      implements StreamObserver<SubscribeResponse> {
    @Override
    public void onNext(SubscribeResponse response) {
      reader.accept(response);
    }

    @Override
    public void onError(Throwable failure) {
      System.err.println("the subscription failed: " + failure + ", " + failure.getCause());
      System.exit(1);
    }

    @Override
    public void onCompleted() {}
  }
}
