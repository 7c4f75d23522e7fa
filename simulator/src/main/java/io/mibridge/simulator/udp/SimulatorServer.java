package io.mibridge.simulator.udp;

import io.mibridge.simulator.Device;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves any number of devices, a socket each, on a fixed number of daemon threads. */
public final class SimulatorServer implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(SimulatorServer.class);

  /** Late replies and inform timeouts beyond this many are dropped and counted. */
  private static final int MAX_TIMERS = 100_000;

  private static final int MAX_DATAGRAM = 65_535;

  private final List<Selector> selectors = new ArrayList<>();
  private final Set<Agent> agents = ConcurrentHashMap.newKeySet();
  private final UsmKeys keys = new UsmKeys();
  private final AtomicLong dropped = new AtomicLong();
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(
          1, task -> daemon(task, "simulator-timer"), new ThreadPoolExecutor.DiscardPolicy());

  public SimulatorServer() throws IOException {
    this(1);
  }

  public SimulatorServer(int threads) throws IOException {
    for (int i = 0; i < threads; i++) {
      Selector selector = Selector.open();
      selectors.add(selector);
      daemon(() -> run(selector), "simulator-" + i).start();
    }
  }

  /** Serves a device on a free port of 127.0.0.1. */
  public Agent serve(Device device, Access access) throws IOException {
    return serve(device, access, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
  }

  public Agent serve(Device device, Access access, InetSocketAddress address) throws IOException {
    boolean v4 = address.getAddress() instanceof Inet4Address;
    DatagramChannel channel =
        DatagramChannel.open(v4 ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6);
    try {
      channel.bind(address).configureBlocking(false);
      Agent agent = new Agent(this, device, access, channel);
      Selector selector = selectors.get(agents.size() % selectors.size());
      channel.register(selector, SelectionKey.OP_READ, agent);
      selector.wakeup();
      agents.add(agent);
      return agent;
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  /** Datagrams that did not decode, or could not be sent. */
  public long dropped() {
    return dropped.get();
  }

  @Override
  public void close() throws IOException {
    timer.shutdownNow();
    // First, since a socket that is still registered keeps its port.
    for (Selector selector : selectors) {
      selector.close();
    }
    for (Agent agent : agents) {
      agent.close();
    }
  }

  void release(Agent agent, DatagramChannel channel) throws IOException {
    agents.remove(agent);
    channel.close();
    selectors.stream().filter(Selector::isOpen).forEach(Selector::wakeup);
  }

  UsmKeys keys() {
    return keys;
  }

  void later(Duration delay, Runnable task) {
    if (timer.getQueue().size() >= MAX_TIMERS) {
      dropped("too many timers");
      return;
    }
    Future<?> unused = timer.schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
  }

  void dropped(String reason) {
    dropped.incrementAndGet();
    log.debug("Dropped a datagram: {}", reason);
  }

  private void run(Selector selector) {
    ByteBuffer buffer = ByteBuffer.allocateDirect(MAX_DATAGRAM);
    try {
      while (selector.isOpen()) {
        selector.select(key -> read(key, buffer));
      }
    } catch (ClosedSelectorException closed) {
      log.trace("Stopped");
    } catch (IOException e) {
      log.error("The simulator stopped: {}", e.toString());
    }
  }

  private void read(SelectionKey key, ByteBuffer buffer) {
    try {
      if (((DatagramChannel) key.channel()).receive(buffer.clear())
          instanceof InetSocketAddress from) {
        byte[] datagram = new byte[buffer.flip().remaining()];
        buffer.get(datagram);
        ((Agent) key.attachment()).receive(datagram, from);
      }
    } catch (IOException | RuntimeException e) {
      // SNMP4J meets bad bytes with unchecked exceptions too, and other devices share the thread.
      dropped(e.toString());
    }
  }

  private static Thread daemon(Runnable task, String name) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }
}
