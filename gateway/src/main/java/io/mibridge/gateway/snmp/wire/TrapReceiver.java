package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.TrapHandler;
import io.mibridge.mapping.smi.Octets;
import io.netty.channel.EventLoopGroup;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import reactor.core.Disposable;

/** Receives traps and informs on one port, with its own thread. Any thread may call any method. */
public final class TrapReceiver implements AutoCloseable {
  private final TrapDirectory directory = new TrapDirectory();
  private final EventLoopGroup thread;
  private final LocalEngine engine;
  private final TrapProcessor processor;
  private final InetSocketAddress address;
  private final Consumer<TrapReceiver> onClose;

  TrapReceiver(
      TrapSettings settings,
      Transport transport,
      WallClock clock,
      MasterKeys masterKeys,
      Consumer<TrapReceiver> onClose) {
    this.onClose = onClose;
    this.engine = LocalEngine.start(settings, clock);
    UdpSocket socket = new UdpSocket(transport);
    TrapProcessor reader =
        new TrapProcessor(directory, settings.relays(), engine, masterKeys, socket);
    this.processor = reader;
    this.thread = transport.start("traps", 1);
    try {
      socket.bind(
          thread.next(),
          settings.listen(),
          (bytes, length, from) -> reader.receive(bytes, length, from, clock.now()));
    } catch (RuntimeException e) {
      Transport.stop(thread);
      throw e;
    }
    this.address =
        new InetSocketAddress(settings.listen().getAddress(), socket.address().getPort());
  }

  /** Where it listens, with the port that it got if it asked for 0. */
  public InetSocketAddress address() {
    return address;
  }

  /** The engine id that senders of SNMPv3 informs must use. */
  public Octets engineId() {
    return engine.id();
  }

  /** Hands a device's notifications to a handler, from now until the result is disposed. */
  public Disposable register(TrapSource source, TrapHandler handler) {
    return directory.add(new Registration(source, handler));
  }

  public TrapStats stats() {
    return processor.stats();
  }

  @Override
  public void close() {
    Transport.stop(thread);
    onClose.accept(this);
  }
}
