package io.mibridge.gateway.testing;

import com.google.common.util.concurrent.ListenableFuture;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerInterceptors;
import io.grpc.Status;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.mibridge.gateway.access.Authenticator;
import io.mibridge.gateway.access.Caller;
import io.mibridge.gateway.config.GatewayConfig;
import io.mibridge.gateway.config.GnmiConfig;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.device.Fleet;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.feed.Stagger;
import io.mibridge.gateway.gnmi.GnmiService;
import io.mibridge.gateway.gnmi.ServiceStats;
import io.mibridge.gateway.gnmi.Serving;
import io.mibridge.gateway.gnmi.SetHandler;
import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Secret;
import io.mibridge.gateway.snmp.Trap;
import io.mibridge.gnmi.GetRequest;
import io.mibridge.gnmi.GetResponse;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.gnmi.gNMIGrpc;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.UnaryOperator;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * The real gNMI service and devices in front of simulated agents, on one thread and in virtual
 * time. Add the targets first: the service starts with the first request.
 */
public final class Rig implements AutoCloseable {
  public static final Trees BUILT_IN = Trees.load(Mibs.builtIn(), List.of(), List.of());

  public final VirtualLoop loop = new VirtualLoop();
  public final ServiceStats stats = new ServiceStats();
  private final Trees trees;
  private final Limits limits;
  private final Stagger stagger = new Stagger();
  private final Map<String, Device> devices = new LinkedHashMap<>();
  private SetHandler sets =
      (device, request, caller) -> Mono.error(new AssertionError("no handler"));
  private ServerInterceptor login;
  private GnmiService service;
  private Caller caller;
  private Server server;
  private ManagedChannel channel;

  public Rig() {
    this(BUILT_IN, Limits.DEFAULTS);
  }

  public Rig(Trees trees, Limits limits) {
    this.trees = trees;
    this.limits = limits;
  }

  public static Credentials community(Credentials.Version version) {
    Secret community = new Secret("test");
    return new Credentials.Community(version, community, community, community);
  }

  public Router router(String name, RouterModel model) {
    return router(name, model, UnaryOperator.identity());
  }

  public Router router(
      String name, RouterModel model, UnaryOperator<TargetConfig.Builder> settings) {
    Router router = model.start(name, loop::millis);
    add(name, router.device(), settings);
    return router;
  }

  /** Adds a target whose traps arrive too. It speaks v2c unless the settings say otherwise. */
  public Device add(
      String name,
      io.mibridge.simulator.Device agent,
      UnaryOperator<TargetConfig.Builder> settings) {
    TargetConfig config =
        settings
            .apply(TargetConfig.builder(name, "127.0.0.1", community(Credentials.Version.V2C)))
            .build();
    boolean v1 = config.credentials().version() == Credentials.Version.V1;
    Device device =
        new Device(config, new SimulatedSession(agent, loop, v1), loop, trees, limits, stagger);
    agent.onNotification(
        sent -> {
          Trap trap = new Trap(sent.oid(), sent.upTime(), sent.context(), sent.varBinds());
          loop.schedule(
              () -> device.traps().accept(trap, true), SimulatedSession.ONE_WAY.toNanos());
        });
    devices.put(name, device);
    return device;
  }

  public Device device(String name) {
    return devices.get(name);
  }

  /** Takes a target away, if it is there, at the next {@link #reload}. */
  public void remove(String name) {
    devices.remove(name);
  }

  /** Makes the running service take up the targets as they now are, and these trees. */
  public void reload(Trees next) {
    Serving old = service.serving();
    devices.values().forEach(device -> device.use(next));
    service.reload(
        new Serving(
            new Fleet(devices.values()),
            next,
            old.gnmi(),
            limits,
            sets,
            loop,
            old.workers(),
            stats),
        UnaryOperator.identity());
    old.fleet().devices().stream().filter(it -> !devices.containsValue(it)).forEach(Device::close);
  }

  public void handleSets(SetHandler handler) {
    sets = handler;
  }

  /** Replaces the anonymous caller, before the first request. */
  public void callAs(ServerInterceptor caller) {
    login = caller;
  }

  /** Makes the calls from now on as this caller. */
  public void logIn(Caller as) {
    caller = as;
  }

  private final class LoggedIn implements ServerInterceptor {
    @Override
    public <Q, A> ServerCall.Listener<Q> interceptCall(
        ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
      return caller == null
          ? next.startCall(call, headers)
          : Contexts.interceptCall(caller.into(Context.current()), call, headers, next);
    }
  }

  public void advance(Duration span) {
    loop.advance(span);
  }

  /** Throws the StatusRuntimeException that a client would get. */
  public GetResponse get(GetRequest.Builder request) {
    return await(gNMIGrpc.newFutureStub(channel()).get(request.build()));
  }

  /** A PROTO Get, as text by path. */
  public Map<String, String> get(String target, String... paths) {
    return Requests.leaves(get(Requests.get(target, paths)).getNotificationList());
  }

  public <T> T await(ListenableFuture<T> answer) {
    loop.runUntil(answer::isDone);
    try {
      return answer.get();
    } catch (ExecutionException | InterruptedException e) {
      throw Status.fromThrowable(e).asRuntimeException();
    }
  }

  /** Opens a Subscribe call and sends nothing. */
  public Subscriber open() {
    Subscriber subscriber = new Subscriber();
    gNMIGrpc.newStub(channel()).subscribe(subscriber);
    return subscriber;
  }

  /** Subscribes, and runs until the first sync or the call's end. */
  public Subscriber subscribe(SubscriptionList.Builder list) {
    Subscriber subscriber = open();
    subscriber.send(Requests.subscribe(list));
    loop.runUntil(() -> subscriber.status() != null || subscriber.syncs() > 0);
    return subscriber;
  }

  public ManagedChannel channel() {
    if (channel == null) {
      GnmiConfig gnmi =
          GnmiConfig.insecure(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      service =
          new GnmiService(
              new Serving(
                  new Fleet(devices.values()),
                  trees,
                  gnmi,
                  limits,
                  sets,
                  loop,
                  Schedulers.immediate(),
                  stats));
      Authenticator anyone =
          new Authenticator(GatewayConfig.of(gnmi, null, null, Path.of("state"), List.of()));
      String name = InProcessServerBuilder.generateName();
      try {
        server =
            InProcessServerBuilder.forName(name)
                .directExecutor()
                .addService(
                    ServerInterceptors.intercept(
                        service.definition(null), new LoggedIn(), login == null ? anyone : login))
                .build()
                .start();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      channel = InProcessChannelBuilder.forName(name).directExecutor().build();
    }
    return channel;
  }

  @Override
  public void close() {
    if (channel != null) {
      channel.shutdownNow();
      server.shutdownNow();
    }
  }
}
