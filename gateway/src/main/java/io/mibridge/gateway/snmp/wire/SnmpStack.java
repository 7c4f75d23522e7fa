package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.SnmpSession;
import io.mibridge.gateway.snmp.WriteFence;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.EventExecutor;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The event loops and sockets that all devices share. Each loop has its own socket, so a device's
 * messages never change thread. Any thread may call any method.
 */
public final class SnmpStack implements AutoCloseable {
  private static final int LOOKUP_THREADS = 16;
  private static final long CLOCK_CHECK_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Transport transport;
  private final EventLoopGroup threads;
  private final WallClock clock = WallClock.system();

  // Their queues hold at most one lookup for each session and one key for each request in flight.
  private final ExecutorService lookups = workers("snmp-dns", LOOKUP_THREADS);
  private final ExecutorService hashing = workers("snmp-keys", 1);

  private final SharedServices shared =
      new SharedServices(host -> List.of(InetAddress.getAllByName(host)), lookups, hashing);
  private final List<Dispatcher> dispatchers = new ArrayList<>();
  private final Set<TrapReceiver> receivers = ConcurrentHashMap.newKeySet();
  private final AtomicInteger turn = new AtomicInteger();

  /** Starts that many daemon threads. */
  public SnmpStack(int loops) {
    this(loops, Transport.best());
  }

  SnmpStack(int loops, Transport transport) {
    if (loops < 1) {
      throw new IllegalArgumentException("at least one event loop is needed, not " + loops);
    }
    this.transport = transport;
    this.threads = transport.start("loop", loops);
    try {
      for (EventExecutor thread : threads) {
        dispatchers.add(attach((EventLoop) thread));
      }
    } catch (RuntimeException e) {
      Transport.stop(threads);
      throw e;
    }
    watchClock();
  }

  /** Each loop in turn. */
  public Loop nextLoop() {
    return dispatchers.get(Math.floorMod(turn.getAndIncrement(), dispatchers.size())).loop;
  }

  /** Opens a session on a loop of this stack. Nothing is sent or resolved until it is used. */
  public SnmpSession open(Loop loop, Endpoint endpoint) {
    return open(loop, endpoint, WriteFence.OPEN);
  }

  /** A session whose every SET must pass a fence. */
  public SnmpSession open(Loop loop, Endpoint endpoint, WriteFence fence) {
    for (Dispatcher dispatcher : dispatchers) {
      if (dispatcher.loop.equals(loop)) {
        return new WireSession(endpoint, dispatcher, fence);
      }
    }
    throw new IllegalArgumentException("the loop is not one of this stack");
  }

  /**
   * Starts a receiver on a thread of its own, and blocks until it listens.
   *
   * @throws java.io.UncheckedIOException if the address cannot be bound; the message says why
   */
  public TrapReceiver listen(TrapSettings settings) {
    TrapReceiver receiver =
        new TrapReceiver(settings, transport, clock, shared.masterKeys, receivers::remove);
    receivers.add(receiver);
    return receiver;
  }

  /** The loops' threads, for a server to share. */
  public EventLoopGroup eventLoops() {
    return threads;
  }

  /** The type of TCP server channel that runs on {@link #eventLoops}. */
  public Class<? extends ServerChannel> serverChannelType() {
    return transport.serverChannelType();
  }

  public SessionStats stats() {
    return shared.counters.snapshot();
  }

  /**
   * Stops the receivers and loops. Close the sessions first: a request in flight gets no signal.
   */
  @Override
  public void close() {
    receivers.forEach(TrapReceiver::close);
    Transport.stop(threads);
    lookups.shutdownNow();
    hashing.shutdownNow();
  }

  private Dispatcher attach(EventLoop thread) {
    int number = dispatchers.size();
    NettyLoop loop = new NettyLoop(thread, clock, () -> dispatchers.get(number).isWaiting());
    UdpSocket socket = new UdpSocket(transport);
    Dispatcher dispatcher = new Dispatcher(loop, loop::confine, socket, shared);
    socket.bind(thread, new InetSocketAddress(0), dispatcher::receive);
    return dispatcher;
  }

  private void watchClock() {
    clock.check();
    dispatchers.get(0).loop.schedule(this::watchClock, CLOCK_CHECK_NANOS);
  }

  /** Threads that exist only while there is work. */
  private static ExecutorService workers(String name, int count) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            count,
            count,
            10,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            new DefaultThreadFactory(name, true),
            new ThreadPoolExecutor.DiscardPolicy());
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }
}
