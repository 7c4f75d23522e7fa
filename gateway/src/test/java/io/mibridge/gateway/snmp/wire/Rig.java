package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.mapping.smi.Octets;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import reactor.core.Disposable;

/** Sessions and a trap port with no socket or thread, in virtual time. Nothing leaves it. */
final class Rig implements Loop {
  static final MasterKeys MASTER_KEYS = new MasterKeys();
  static final InetSocketAddress RELAY = at("192.0.2.200", 40_000);
  static final LocalEngine LOCAL =
      new LocalEngine(Octets.hex("8000000005aabb"), new EngineClock(900, 0, 0));

  record Sent(Octets datagram, InetSocketAddress to) {
    byte[] bytes() {
      return datagram.toArray();
    }
  }

  private record Timer(long due, long order, Runnable task) {}

  final Deque<Sent> sent = new ArrayDeque<>();
  final Map<String, List<InetAddress>> hosts = new HashMap<>();
  final SharedServices shared = new SharedServices(this::lookUp, this::execute, this::execute);
  final Dispatcher dispatcher = new Dispatcher(this, Runnable::run, this::capture, shared);
  final TrapDirectory directory = new TrapDirectory();
  final TrapProcessor traps =
      new TrapProcessor(directory, List.of(RELAY.getAddress()), LOCAL, MASTER_KEYS, this::capture);

  /** If set, why sends fail. */
  String sendError;

  private final PriorityQueue<Timer> timers =
      new PriorityQueue<>(Comparator.comparingLong(Timer::due).thenComparingLong(Timer::order));
  private long now = 1;
  private long order;

  static InetSocketAddress at(String address, int port) {
    return new InetSocketAddress(address, port);
  }

  WireSession open(String host, int port, Credentials credentials) {
    return new WireSession(new Endpoint(host, port, credentials, false), dispatcher);
  }

  void reply(byte[] datagram, InetSocketAddress from) {
    dispatcher.receive(datagram.clone(), datagram.length, from);
    advance(Duration.ZERO);
  }

  void trap(byte[] datagram, InetSocketAddress from) {
    traps.receive(datagram.clone(), datagram.length, from, now);
  }

  void advance(Duration by) {
    long until = now + by.toNanos();
    while (!timers.isEmpty() && timers.peek().due() <= until) {
      Timer timer = timers.remove();
      now = timer.due();
      timer.task().run();
    }
    now = until;
  }

  int timers() {
    return timers.size();
  }

  @Override
  public void execute(Runnable task) {
    schedule(task, 0);
  }

  @Override
  public void executeInLull(Runnable task) {
    execute(task);
  }

  @Override
  public Disposable schedule(Runnable task, long delayNanos) {
    Timer timer = new Timer(now + delayNanos, order++, task);
    timers.add(timer);
    return () -> timers.remove(timer);
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public long toEpoch(long reading) {
    return reading;
  }

  private void capture(byte[] bytes, InetSocketAddress to, Consumer<String> onFailure) {
    if (sendError == null) {
      sent.add(new Sent(Octets.of(bytes), to));
    } else {
      onFailure.accept(sendError);
    }
  }

  private List<InetAddress> lookUp(String host) throws UnknownHostException {
    if (!hosts.containsKey(host)) {
      throw new UnknownHostException(host);
    }
    return hosts.get(host);
  }
}
