package io.mibridge.gateway.server;

import io.mibridge.gateway.config.GatewayConfig;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.config.TrapConfig;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.device.Fleet;
import io.mibridge.gateway.feed.Stagger;
import io.mibridge.gateway.gnmi.GnmiService;
import io.mibridge.gateway.gnmi.ServiceStats;
import io.mibridge.gateway.gnmi.Serving;
import io.mibridge.gateway.set.Sets;
import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.SnmpSession;
import io.mibridge.gateway.snmp.wire.Endpoint;
import io.mibridge.gateway.snmp.wire.SnmpStack;
import io.mibridge.gateway.snmp.wire.TrapReceiver;
import io.mibridge.gateway.snmp.wire.TrapSettings;
import io.mibridge.gateway.snmp.wire.TrapSource;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** One running gateway. */
public final class Gateway implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);
  private static final Duration GRACE = Duration.ofSeconds(5);

  private static final Duration SET_GRACE = Duration.ofSeconds(20);

  private final SnmpStack stack;
  private final ExecutorService workers;
  // Its queue has at most one task for each Set under way and each device.
  private final ExecutorService disk =
      Executors.newFixedThreadPool(2, new DefaultThreadFactory("disk", true));
  private final Sets sets;
  private final List<Device> devices = new ArrayList<>();
  private @Nullable TrapReceiver traps;
  private @Nullable GnmiService service;
  private @Nullable Listeners listeners;
  private InetSocketAddress gnmiAddress;

  private Gateway(Setup setup) {
    GatewayConfig config = setup.config();
    int cores = Runtime.getRuntime().availableProcessors();
    stack = new SnmpStack(Math.max(1, Math.min(cores, config.targets().size())));
    workers =
        Executors.newFixedThreadPool(Math.max(4, cores), new DefaultThreadFactory("gnmi", true));
    gnmiAddress = config.gnmi().listen();
    sets = Sets.in(config.stateDir(), setup.trees(), config.limits(), disk);
  }

  /**
   * Starts listening. No device is asked for anything until a client asks.
   *
   * @throws java.io.UncheckedIOException if a port cannot be opened
   */
  public static Gateway start(Setup setup) {
    Gateway gateway = new Gateway(setup);
    try {
      gateway.open(setup);
      return gateway;
    } catch (RuntimeException e) {
      gateway.close();
      throw e;
    }
  }

  public InetSocketAddress gnmiAddress() {
    return gnmiAddress;
  }

  public @Nullable InetSocketAddress trapAddress() {
    return traps == null ? null : traps.address();
  }

  /** An address as a client would write it. */
  public static String spell(InetSocketAddress address) {
    return NetUtil.toSocketAddressString(
        NetUtil.toAddressString(address.getAddress()), address.getPort());
  }

  @Override
  public void close() {
    if (listeners != null && service != null) {
      listeners.stopAccepting();
      service.endSubscriptions("mibridge is shutting down");
      // What does not end in time stays in the journal, and is undone at the next start.
      sets.drain().timeout(SET_GRACE, Mono.empty()).block();
      listeners.close(GRACE);
    }
    devices.forEach(Device::close);
    stack.close();
    workers.shutdownNow();
    disk.shutdown();
  }

  private void open(Setup setup) {
    GatewayConfig config = setup.config();
    TrapConfig trapConfig = config.traps();
    if (trapConfig != null) {
      traps =
          stack.listen(
              new TrapSettings(trapConfig.listen(), trapConfig.relays(), trapConfig.engineId()));
      LOG.info("traps listening on {}", spell(traps.address()));
    }
    Stagger stagger = new Stagger();
    config.targets().values().forEach(target -> devices.add(connect(target, setup, stagger)));
    service =
        new GnmiService(
            new Serving(
                new Fleet(devices),
                setup.trees(),
                config.gnmi(),
                config.limits(),
                sets,
                stack.nextLoop(),
                Schedulers.fromExecutor(workers),
                new ServiceStats()));
    listeners = new Listeners(config, service, stack, workers);
    for (TargetConfig target : config.targets().values()) {
      InetSocketAddress own = target.listen();
      if (own != null) {
        LOG.info(
            "target {} has its own port, {}",
            target.name(),
            spell(listeners.open(own, target.name())));
      }
    }
    devices.forEach(sets::attach);
    gnmiAddress = listeners.open(config.gnmi().listen(), null);
    LOG.info(
        "gNMI listening on {} ({}) for {} target(s)",
        spell(gnmiAddress),
        config.gnmi().tls() == null ? "without TLS" : "TLS",
        devices.size());
  }

  private Device connect(TargetConfig target, Setup setup, Stagger stagger) {
    Loop loop = stack.nextLoop();
    SnmpSession session =
        stack.open(
            loop,
            new Endpoint(
                target.host(), target.port(), target.credentials(), target.acceptOtherSources()));
    Device device =
        new Device(target, session, loop, setup.trees(), setup.config().limits(), stagger);
    if (traps != null) {
      List<Credentials> accepted = new ArrayList<>(List.of(target.credentials()));
      Credentials forTraps = target.trapCredentials();
      if (forTraps != null) {
        accepted.add(forTraps);
      }
      traps.register(
          new TrapSource(target.name(), session, target.trapSources(), accepted, target.engineId()),
          device.traps());
    }
    return device;
  }
}
