package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Trap;
import io.mibridge.gateway.snmp.wire.Packets.Engine;
import io.mibridge.mapping.smi.Octets;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import reactor.core.Disposable;

/** A {@link Rig} with devices that note what they are given. */
final class TrapRig {
  static final InetSocketAddress A = Rig.at("192.0.2.1", 50_000);
  static final InetSocketAddress B = Rig.at("192.0.2.2", 50_000);
  static final InetSocketAddress STRANGER = Rig.at("192.0.2.99", 50_000);
  static final Engine ENGINE_A = new Engine(Fixtures.USER, Octets.hex("8000000001aa"), 7, 5000);
  static final Engine ENGINE_B = new Engine(Fixtures.USER, Octets.hex("8000000001bb"), 2, 10);

  final Rig rig = new Rig();
  boolean room = true;
  Trap last;

  private final List<String> takers = new ArrayList<>();

  Disposable register(TrapSource source) {
    return rig.directory.add(
        new Registration(
            source,
            (trap, certain) -> {
              last = trap;
              return room && takers.add(source.name() + (certain ? "" : "?"));
            }));
  }

  WireSession device(String name, String host, int port, Credentials credentials) {
    WireSession session = rig.open(host, port, credentials);
    register(new TrapSource(name, session, credentials));
    return session;
  }

  /** Returns the devices that took it, each with a question mark if it was not certain. */
  List<String> send(byte[] datagram, InetSocketAddress from) {
    takers.clear();
    rig.trap(datagram, from);
    return List.copyOf(takers);
  }

  /** A first request, which discovers the engine. */
  void poll(WireSession session, Engine engine) throws MalformedException {
    session.send(Fixtures.GET, Duration.ofSeconds(1)).subscribe();
    Rig.Sent probe = rig.sent.remove();
    rig.reply(
        engine.report(probe.bytes(), SecurityLevel.NONE, UsmReport.UNKNOWN_ENGINE), probe.to());
    rig.reply(engine.respond(rig.sent.remove().bytes()), probe.to());
  }

  TrapStats stats() {
    return rig.traps.stats();
  }
}
