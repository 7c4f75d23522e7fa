package io.mibridge.gateway.server;

import io.mibridge.gateway.cluster.Cluster;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.feed.Stagger;
import io.mibridge.gateway.log.TracedSession;
import io.mibridge.gateway.page.History;
import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.SnmpSession;
import io.mibridge.gateway.snmp.TrapHandler;
import io.mibridge.gateway.snmp.WriteFence;
import io.mibridge.gateway.snmp.wire.Endpoint;
import io.mibridge.gateway.snmp.wire.SnmpStack;
import io.mibridge.gateway.snmp.wire.TrapReceiver;
import io.mibridge.gateway.snmp.wire.TrapSource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;

/** Makes a device of a target: its session, its trace and its place at the trap receiver. */
final class Connector {
  record Connection(Device device, TracedSession trace, History history, Disposable traps) {}

  private final SnmpStack stack;
  private final @Nullable TrapReceiver receiver;
  private final Limits limits;
  private final @Nullable Cluster cluster;
  private final Stagger stagger = new Stagger();

  Connector(
      SnmpStack stack, @Nullable TrapReceiver receiver, Limits limits, @Nullable Cluster cluster) {
    this.cluster = cluster;
    this.stack = stack;
    this.receiver = receiver;
    this.limits = limits;
  }

  Connection connect(TargetConfig target, Trees trees, History history) {
    Loop loop = stack.nextLoop();
    SnmpSession wire =
        stack.open(
            loop,
            new Endpoint(
                target.host(), target.port(), target.credentials(), target.acceptOtherSources()),
            cluster == null ? WriteFence.OPEN : cluster.fence(target.name()));
    TracedSession trace = new TracedSession(target.name(), wire, loop);
    Device device = new Device(target, trace, loop, trees, limits, stagger);
    history.follow(device);
    if (receiver == null) {
      return new Connection(device, trace, history, Disposables.disposed());
    }
    List<Credentials> accepted = new ArrayList<>(List.of(target.credentials()));
    Credentials forTraps = target.trapCredentials();
    if (forTraps != null) {
      accepted.add(forTraps);
    }
    TrapHandler next =
        cluster == null ? device.traps() : cluster.traps(target.name(), device.traps());
    Disposable traps =
        receiver.register(
            new TrapSource(target.name(), wire, target.trapSources(), accepted, target.engineId()),
            (trap, certain) -> {
              trace.received(trap);
              // One that may be another device's must not show to those who may see only this one.
              if (certain) {
                history.trap(trap);
              }
              return next.accept(trap, certain);
            });
    return new Connection(device, trace, history, traps);
  }
}
