package io.mibridge.gateway.snmp.wire;

import io.mibridge.mapping.smi.Octets;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the sessions of all loops share. Thread-safe. */
final class SharedServices {
  private static final Logger LOG = LoggerFactory.getLogger(SharedServices.class);

  /** Resolves a host name, and may block. */
  @FunctionalInterface
  interface NameService {
    List<InetAddress> lookUp(String host) throws UnknownHostException;
  }

  final SessionCounters counters = new SessionCounters();
  final MasterKeys masterKeys = new MasterKeys();
  final NameService names;
  final Executor lookups;
  final Executor hashing;

  private final Map<Octets, Endpoint> engineOwners = new ConcurrentHashMap<>();

  SharedServices(NameService names, Executor lookups, Executor hashing) {
    this.names = names;
    this.lookups = lookups;
    this.hashing = hashing;
  }

  /** Notes whose an engine id is, only to warn of duplicates. */
  void claimEngine(Octets engine, Endpoint endpoint) {
    Endpoint other = engineOwners.putIfAbsent(engine, endpoint);
    if (other != null && !other.toString().equals(endpoint.toString())) {
      LOG.warn("{} has the same SNMPv3 engine id as {}: {}", endpoint, other, engine);
    }
  }

  void releaseEngine(Octets engine, Endpoint endpoint) {
    engineOwners.remove(engine, endpoint);
  }
}
