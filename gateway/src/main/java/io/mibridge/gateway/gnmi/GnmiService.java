package io.mibridge.gateway.gnmi;

import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.ServerCalls;
import io.mibridge.gateway.access.Caller;
import io.mibridge.gateway.device.Device;
import io.mibridge.gnmi.CapabilityRequest;
import io.mibridge.gnmi.CapabilityResponse;
import io.mibridge.gnmi.GnmiProto;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.SetResponse;
import io.mibridge.gnmi.SubscribeRequest;
import io.mibridge.gnmi.ext.Extension;
import io.mibridge.gnmi.gNMIGrpc;
import io.mibridge.mapping.schema.Model;
import io.mibridge.mapping.schema.Origin;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;

/** The four RPCs. Their handlers may compile MIBs, so the server must not run them on a loop. */
public final class GnmiService {
  private static final Metadata.Key<String> TARGET =
      Metadata.Key.of("target", Metadata.ASCII_STRING_MARSHALLER);

  /** Subscribe, with responses that are already serialised. */
  private static final MethodDescriptor<SubscribeRequest, byte[]> SUBSCRIBE =
      gNMIGrpc.getSubscribeMethod().toBuilder(
              gNMIGrpc.getSubscribeMethod().getRequestMarshaller(), new SerialisedMessages())
          .build();

  private volatile Serving serving;
  private volatile UnaryOperator<Caller> renew = UnaryOperator.identity();
  private final Set<SubscribeCall> subscribers = ConcurrentHashMap.newKeySet();

  public GnmiService(Serving serving) {
    this.serving = serving;
  }

  /**
   * The service for one listener. It must stand behind an {@code Authenticator}.
   *
   * @param ownTarget the device that the listener belongs to, if it does
   */
  public ServerServiceDefinition definition(@Nullable String ownTarget) {
    ServiceDescriptor descriptor =
        ServiceDescriptor.newBuilder(gNMIGrpc.SERVICE_NAME)
            .setSchemaDescriptor(gNMIGrpc.getServiceDescriptor().getSchemaDescriptor())
            .addMethod(gNMIGrpc.getCapabilitiesMethod())
            .addMethod(gNMIGrpc.getGetMethod())
            .addMethod(gNMIGrpc.getSetMethod())
            .addMethod(SUBSCRIBE)
            .build();
    return ServerServiceDefinition.builder(descriptor)
        .addMethod(
            gNMIGrpc.getCapabilitiesMethod(),
            unary(ownTarget, (request, context) -> Mono.just(capabilities(request))))
        .addMethod(
            gNMIGrpc.getGetMethod(),
            unary(ownTarget, (request, context) -> new GetCall(request, context).run()))
        .addMethod(gNMIGrpc.getSetMethod(), unary(ownTarget, this::set))
        .addMethod(SUBSCRIBE, (call, headers) -> subscribe(call, context(headers, ownTarget)))
        .build();
  }

  /**
   * Serves other devices, trees or users from now on. Open subscriptions follow. Call it off the
   * event loops, from one thread at a time.
   *
   * @param renew gives a caller's rights as they now are, or throws the status that ends its calls
   */
  public void reload(Serving next, UnaryOperator<Caller> renew) {
    this.renew = renew;
    serving = next;
    subscribers.forEach(SubscribeCall::follow);
  }

  public Serving serving() {
    return serving;
  }

  /** The open subscriptions that read a device. */
  public List<Subscribed> subscriptions(Device device) {
    return subscribers.stream()
        .map(call -> call.describe(device))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Ends every subscription with UNAVAILABLE, which makes clients reconnect. */
  public void endSubscriptions(String why) {
    List.copyOf(subscribers).forEach(call -> call.end(Status.UNAVAILABLE.withDescription(why)));
  }

  private CapabilityResponse capabilities(CapabilityRequest request) {
    for (Extension extension : request.getExtensionList()) {
      throw extension.hasDepth()
          ? Statuses.invalid("the depth extension is for Get and Subscribe")
          : QueryCompiler.unsupported(extension);
    }
    CapabilityResponse.Builder response =
        CapabilityResponse.newBuilder()
            .addAllSupportedEncodings(TypedValues.ENCODINGS)
            .setGNMIVersion(
                GnmiProto.getDescriptor().getOptions().getExtension(GnmiProto.gnmiService));
    for (Origin origin : Origin.values()) {
      for (Model model : serving.trees().of(origin).models()) {
        response
            .addSupportedModelsBuilder()
            .setName(model.name())
            .setOrganization(model.organization())
            .setVersion(model.version());
      }
    }
    return response.build();
  }

  private Mono<SetResponse> set(SetRequest request, RequestContext context) {
    Targets targets = context.targets(request.getPrefix());
    if (targets.all()) {
      throw Statuses.invalid("a Set goes to one device; name it in place of *");
    }
    Device device = targets.devices().get(0);
    return serving
        .sets()
        .set(device, request, context.caller())
        .onErrorMap(failure -> Statuses.naming(device, failure));
  }

  private ServerCall.Listener<SubscribeRequest> subscribe(
      ServerCall<SubscribeRequest, byte[]> call, RequestContext context) {
    SubscribeCall subscriber =
        new SubscribeCall(
            call,
            serving,
            () ->
                new RequestContext(
                    serving, renew.apply(context.caller()), context.fallbackTarget()),
            ended -> {
              subscribers.remove(ended);
              serving.stats().subscribers.decrement();
            });
    serving.stats().subscribers.increment();
    subscribers.add(subscriber);
    return subscriber;
  }

  private <Q, R> ServerCallHandler<Q, R> unary(
      @Nullable String ownTarget, BiFunction<Q, RequestContext, Mono<R>> handler) {
    return (call, headers) -> {
      RequestContext context = context(headers, ownTarget);
      ServerCalls.UnaryMethod<Q, R> method =
          (request, observer) -> {
            Disposable.Swap work = Disposables.swap();
            ((ServerCallStreamObserver<R>) observer).setOnCancelHandler(work::dispose);
            work.update(
                Mono.defer(() -> handler.apply(request, context))
                    .subscribe(
                        response -> {
                          observer.onNext(response);
                          observer.onCompleted();
                        },
                        failure -> observer.onError(Statuses.of(failure).asRuntimeException())));
          };
      return ServerCalls.asyncUnaryCall(method).startCall(call, headers);
    };
  }

  private RequestContext context(Metadata headers, @Nullable String ownTarget) {
    String named = headers.get(TARGET);
    return new RequestContext(
        serving, Caller.current(), named == null || named.isEmpty() ? ownTarget : named);
  }
}
