package io.mibridge.gateway.cluster;

import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import io.mibridge.gateway.access.Caller;
import io.mibridge.gateway.gnmi.SerialisedMessages;
import io.mibridge.gateway.gnmi.Serving;
import io.mibridge.gateway.gnmi.Statuses;
import io.mibridge.gnmi.GetRequest;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.SubscribeRequest;
import io.mibridge.gnmi.gNMIGrpc;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** The gNMI service that clients see in a cluster: it relays each call to the owners. */
final class Front {
  private static final MethodDescriptor<GetRequest, byte[]> GET = raw(gNMIGrpc.getGetMethod());
  private static final MethodDescriptor<SetRequest, byte[]> SET = raw(gNMIGrpc.getSetMethod());
  private static final MethodDescriptor<SubscribeRequest, byte[]> SUBSCRIBE =
      raw(gNMIGrpc.getSubscribeMethod());

  private final Route.Network network;
  private final Supplier<Serving> serving;
  private final Map<RelayedSubscription, Caller> subscriptions = new ConcurrentHashMap<>();

  Front(Route.Network network, Supplier<Serving> serving) {
    this.network = network;
    this.serving = serving;
  }

  /** For one listener. Capabilities is left to {@code local}. */
  ServerServiceDefinition definition(ServerServiceDefinition local, @Nullable String ownTarget) {
    var capabilities =
        Objects.requireNonNull(
            local.getMethod(gNMIGrpc.getCapabilitiesMethod().getFullMethodName()));
    ServiceDescriptor descriptor =
        ServiceDescriptor.newBuilder(gNMIGrpc.SERVICE_NAME)
            .setSchemaDescriptor(gNMIGrpc.getServiceDescriptor().getSchemaDescriptor())
            .addMethod(capabilities.getMethodDescriptor())
            .addMethod(GET)
            .addMethod(SET)
            .addMethod(SUBSCRIBE)
            .build();
    return ServerServiceDefinition.builder(descriptor)
        .addMethod(capabilities)
        .addMethod(GET, unary(ownTarget, this::get))
        .addMethod(SET, unary(ownTarget, Front::set))
        .addMethod(SUBSCRIBE, (call, headers) -> subscribe(call, origin(headers, ownTarget)))
        .build();
  }

  void endSubscriptions(String why) {
    subscriptions.keySet().forEach(it -> it.end(Status.UNAVAILABLE.withDescription(why)));
  }

  /** Ends the subscriptions whose logins no longer hold. The owners see to changed roles. */
  void recheck(UnaryOperator<Caller> renew) {
    subscriptions.forEach(
        (subscription, caller) -> {
          try {
            subscriptions.replace(subscription, renew.apply(caller));
          } catch (RuntimeException e) {
            subscription.end(Statuses.of(e));
          }
        });
  }

  private Mono<byte[]> get(GetRequest request, Destination.Origin origin) {
    Destination destination = origin.of(request.getPrefix());
    return destination.isAll()
        ? MergedGet.run(request, destination.routes(), serving.get().limits())
        : destination
            .routes()
            .get(0)
            .toOwner(Protocol.GET, request.toByteArray(), PeerFailure::isPassing)
            .single();
  }

  /** A Set is sent again only if it is certain that no replica has acted on it. */
  private static Mono<byte[]> set(SetRequest request, Destination.Origin origin) {
    Destination destination = origin.of(request.getPrefix());
    if (destination.isAll()) {
      throw Statuses.invalid("a Set goes to one device; name it in place of *");
    }
    return destination
        .routes()
        .get(0)
        .toOwner(Protocol.SET, request.toByteArray(), PeerFailure.Kind.UNDELIVERED::isOf)
        .single()
        .onErrorMap(
            PeerFailure.Kind.BROKEN::isOf,
            failure ->
                Statuses.error(
                    Status.Code.UNKNOWN,
                    failure.getMessage()
                        + ". The Set is either carried out whole, or undone by the next owner."));
  }

  private ServerCall.Listener<SubscribeRequest> subscribe(
      ServerCall<SubscribeRequest, byte[]> call, Destination.Origin origin) {
    RelayedSubscription subscription = new RelayedSubscription(call, origin);
    subscriptions.put(subscription, origin.caller());
    Context.current().addListener(ended -> subscriptions.remove(subscription), Runnable::run);
    return subscription;
  }

  private <Q> ServerCallHandler<Q, byte[]> unary(
      @Nullable String ownTarget, BiFunction<Q, Destination.Origin, Mono<byte[]>> handler) {
    return (call, headers) -> {
      Destination.Origin origin = origin(headers, ownTarget);
      return Rpc.<Q, byte[]>unary(request -> handler.apply(request, origin))
          .startCall(call, headers);
    };
  }

  private Destination.Origin origin(Metadata headers, @Nullable String ownTarget) {
    String named = headers.get(Protocol.TARGET);
    return new Destination.Origin(
        network,
        serving.get().fleet(),
        Caller.current(),
        named == null || named.isEmpty() ? ownTarget : named);
  }

  private static <Q> MethodDescriptor<Q, byte[]> raw(MethodDescriptor<Q, ?> method) {
    return method.toBuilder(method.getRequestMarshaller(), new SerialisedMessages()).build();
  }
}
