package io.mibridge.gateway.access;

import io.grpc.Attributes;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.mibridge.gateway.config.AccessConfig;
import io.mibridge.gateway.config.GatewayConfig;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets a call through to the service with its {@link Caller} in the context, or refuses it. Never
 * blocks: a call whose password must be hashed waits, and then starts on the hashing thread.
 */
public final class Authenticator implements ServerInterceptor {
  private static final Logger LOG = LoggerFactory.getLogger(Authenticator.class);
  private static final int MAX_WAITING_HASHES = 64;

  private final Refusals refusals = new Refusals();
  private final ConcurrentMap<String, Integer> openCalls = new ConcurrentHashMap<>();
  private final Function<AccessConfig, Users> usersOf;
  private volatile Users users;
  private final InetSocketAddress mainListener;
  private volatile boolean allowAnonymousSet;
  private final int streamsPerClient;

  public Authenticator(GatewayConfig config) {
    this(config, hashingThread(), System::nanoTime);
  }

  /**
   * @param hashing runs password checks on another thread, and rejects them when it has too many
   */
  Authenticator(GatewayConfig config, Executor hashing, LongSupplier nanoTime) {
    this.usersOf = access -> new Users(access.users(), hashing, nanoTime, refusals);
    this.users = usersOf.apply(config.access());
    this.mainListener = config.gnmi().listen();
    this.allowAnonymousSet = config.access().allowAnonymousSet();
    this.streamsPerClient = config.limits().streamsPerClient();
  }

  /** Takes other users and roles for the calls that start from now on. */
  public void reload(AccessConfig access) {
    if (!users.are(access.users())) {
      users = usersOf.apply(access);
    }
    allowAnonymousSet = access.allowAnonymousSet();
  }

  /** The caller of an open stream with its present roles. Throws if its login no longer holds. */
  public Caller renew(Caller caller) {
    Caller renewed = users.renew(caller);
    if (renewed == null) {
      throw Status.UNAUTHENTICATED
          .withDescription("the users have changed, and this login no longer holds")
          .asRuntimeException();
    }
    return renewed;
  }

  /**
   * A caller that another replica has let in, with the roles that it has here.
   *
   * @param mayWrite whether that replica's listener lets an anonymous caller write
   */
  public Caller vouchedFor(String name, boolean mayWrite) {
    Users now = users;
    Caller caller = now.isEmpty() ? Caller.anonymous(mayWrite) : now.named(name);
    if (caller == null || !caller.name().equals(name)) {
      throw Status.UNAUTHENTICATED
          .withDescription("the replica that owns the target has no user '" + name + "'")
          .asRuntimeException();
    }
    return caller;
  }

  /** Guards the main gNMI listener. */
  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    return intercept(mainListener, call, headers, next);
  }

  /** Guards a target's own listener, with the same users and limits. */
  public ServerInterceptor on(InetSocketAddress listener) {
    return new ServerInterceptor() {
      @Override
      public <Q, R> ServerCall.Listener<Q> interceptCall(
          ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        return intercept(listener, call, headers, next);
      }
    };
  }

  /**
   * Checks an HTTP request's Authorization header. With no users, anyone may read. A failure holds
   * a gRPC status: UNAUTHENTICATED, RESOURCE_EXHAUSTED or UNAVAILABLE, for HTTP's 401, 429 and 503.
   */
  public CompletableFuture<Caller> login(@Nullable String authorization, SocketAddress from) {
    return users.isEmpty()
        ? CompletableFuture.completedFuture(Caller.anonymous(false))
        : users.identify(Login.basic(authorization), List.of(), Peer.address(from));
  }

  /** How many calls and logins have been refused for a reason. */
  public long refused(Refusal why) {
    return refusals.count(why);
  }

  private <Q, R> ServerCall.Listener<Q> intercept(
      InetSocketAddress listener,
      ServerCall<Q, R> call,
      Metadata headers,
      ServerCallHandler<Q, R> next) {
    Attributes transport = call.getAttributes();
    String address = Peer.address(transport.get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR));
    if (users.isEmpty()) {
      boolean local = isLocal(listener) && isLocal(transport.get(Grpc.TRANSPORT_ATTR_LOCAL_ADDR));
      return admit(Caller.anonymous(local || allowAnonymousSet), address, call, headers, next);
    }
    CompletableFuture<Caller> identity =
        users.identify(Login.of(headers), Peer.certificateNames(transport), address);
    if (identity.isDone() && !identity.isCompletedExceptionally()) {
      return admit(identity.join(), identity.join().name(), call, headers, next);
    }
    DeferredListener<Q> deferred = new DeferredListener<>();
    var unused =
        identity.whenCompleteAsync(
            (caller, failure) -> {
              if (failure != null) {
                deferred.start(refuse(call, failure), e -> abort(call, e));
              } else if (!deferred.isCancelled()) {
                try {
                  deferred.start(
                      admit(caller, caller.name(), call, headers, next), e -> abort(call, e));
                } catch (RuntimeException e) {
                  abort(call, e);
                }
              }
            },
            Context.current().fixedContextExecutor(Runnable::run));
    return deferred;
  }

  private <Q, R> ServerCall.Listener<Q> admit(
      Caller caller,
      String client,
      ServerCall<Q, R> call,
      Metadata headers,
      ServerCallHandler<Q, R> next) {
    if (openCalls.merge(client, 1, Integer::sum) > streamsPerClient) {
      release(client);
      return refuse(call, refusals.refuse(Refusal.TOO_MANY_STREAMS));
    }
    // gRPC cancels a call's context however the call ends.
    Context.current().addListener(ended -> release(client), Runnable::run);
    return Contexts.interceptCall(
        Context.current().withValue(Caller.KEY, caller), call, headers, next);
  }

  private void release(String client) {
    openCalls.computeIfPresent(client, (same, open) -> open == 1 ? null : open - 1);
  }

  private static <Q> ServerCall.Listener<Q> refuse(ServerCall<Q, ?> call, Throwable why) {
    call.close(Status.fromThrowable(why), new Metadata());
    return new ServerCall.Listener<>() {};
  }

  // What gRPC itself does when a service throws on one of its threads.
  private static void abort(ServerCall<?, ?> call, RuntimeException failure) {
    LOG.error("a call failed as it started", failure);
    try {
      call.close(Status.UNKNOWN.withDescription("the call failed in the gateway"), new Metadata());
    } catch (IllegalStateException alreadyClosed) {
      LOG.debug("the service had closed the call", alreadyClosed);
    }
  }

  private static boolean isLocal(@Nullable SocketAddress address) {
    return !(address instanceof InetSocketAddress socket)
        || (!socket.isUnresolved() && socket.getAddress().isLoopbackAddress());
  }

  /** One thread, so that guessing can take at most one core. It ends when idle. */
  private static Executor hashingThread() {
    return new ThreadPoolExecutor(
        0,
        1,
        10,
        TimeUnit.SECONDS,
        new ArrayBlockingQueue<>(MAX_WAITING_HASHES),
        task -> {
          Thread thread = new Thread(task, "mibridge-passwords");
          thread.setDaemon(true);
          return thread;
        });
  }
}
