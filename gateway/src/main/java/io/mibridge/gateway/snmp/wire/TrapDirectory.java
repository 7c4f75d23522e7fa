package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.mapping.smi.Octets;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import reactor.core.Disposable;

/**
 * Finds devices by place and credentials, in a time that does not depend on their number. Only
 * registrations add to it, never packets. Thread-safe.
 */
final class TrapDirectory {
  /** A proof is a {@link Credentials.Usm}, or the digest of a community. */
  private record Key(Place place, Object proof) {}

  private record UserKey(Place place, Octets name) {}

  private final Map<Registration, Set<Key>> keysOf = new HashMap<>();
  private final Map<Key, List<Registration>> devices = new HashMap<>();
  private final Map<UserKey, Map<Credentials.Usm, Integer>> users = new HashMap<>();
  private final Map<InetAddress, Integer> addresses = new HashMap<>();

  private final MessageDigest digest = UsmProtocols.digest("SHA-256");
  private final byte[] salt = new byte[16];

  TrapDirectory() {
    new SecureRandom().nextBytes(salt);
  }

  Disposable add(Registration device) {
    synchronized (this) {
      keysOf.put(device, Set.of());
    }
    Disposable watch = device.session.watch(() -> update(device));
    update(device);
    return () -> {
      watch.dispose();
      remove(device);
    };
  }

  synchronized boolean knows(InetAddress address) {
    return addresses.containsKey(address);
  }

  /** Communities are compared by salted digest, so that timing tells nothing about them. */
  synchronized Object proofOf(Octets community) {
    digest.update(salt);
    return Octets.of(digest.digest(community.toArray()));
  }

  synchronized boolean has(Place place, Object proof) {
    return devices.containsKey(new Key(place, proof));
  }

  synchronized List<Registration> find(Place place, Object proof) {
    return List.copyOf(devices.getOrDefault(new Key(place, proof), List.of()));
  }

  /** Adds the credentials that a user name has at a place, until the collection has its limit. */
  synchronized void collectUsers(
      Place place, Octets name, Collection<Credentials.Usm> found, int limit) {
    for (Credentials.Usm user : users.getOrDefault(new UserKey(place, name), Map.of()).keySet()) {
      if (found.size() >= limit) {
        return;
      }
      found.add(user);
    }
  }

  private synchronized void update(Registration device) {
    Set<Key> old = keysOf.get(device);
    if (old != null) {
      Set<Key> current = keys(device);
      old.stream().filter(key -> !current.contains(key)).forEach(key -> unlink(key, device));
      current.stream().filter(key -> !old.contains(key)).forEach(key -> link(key, device));
      keysOf.put(device, Set.copyOf(current));
    }
  }

  private synchronized void remove(Registration device) {
    Set<Key> old = keysOf.remove(device);
    if (old != null) {
      old.forEach(key -> unlink(key, device));
    }
  }

  private Set<Key> keys(Registration device) {
    List<InetAddress> sources = new ArrayList<>(device.session.peer.addresses());
    sources.addAll(device.source.extraAddresses());
    Octets engine = device.engineId();
    Set<Key> keys = new LinkedHashSet<>();
    for (Credentials credentials : device.source.credentials()) {
      Object proof =
          credentials instanceof Credentials.Community community
              ? proofOf(Octets.utf8(community.trap().reveal()))
              : credentials;
      for (InetAddress address : sources) {
        keys.add(new Key(Place.of(address), proof));
        keys.add(new Key(Place.of(address, device.session.endpoint.port()), proof));
      }
      if (credentials instanceof Credentials.Usm) {
        keys.add(new Key(Place.ANYWHERE, proof));
        if (engine != null) {
          keys.add(new Key(Place.of(engine), proof));
          sources.forEach(address -> keys.add(new Key(Place.of(address, engine), proof)));
        }
      }
    }
    return keys;
  }

  private void link(Key key, Registration device) {
    devices.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(device);
    tally(key, 1);
  }

  private void unlink(Key key, Registration device) {
    devices.computeIfPresent(
        key,
        (unused, list) -> {
          list.remove(device);
          return list.isEmpty() ? null : list;
        });
    tally(key, -1);
  }

  private void tally(Key key, int change) {
    InetAddress address = key.place().address();
    if (address != null) {
      count(addresses, address, change);
    }
    if (key.proof() instanceof Credentials.Usm user) {
      users.compute(
          new UserKey(key.place(), Octets.utf8(user.user())),
          (unused, old) -> {
            Map<Credentials.Usm, Integer> counts = old == null ? new LinkedHashMap<>(2) : old;
            count(counts, user, change);
            return counts.isEmpty() ? null : counts;
          });
    }
  }

  private static <K> void count(Map<K, Integer> counts, K key, int change) {
    counts.merge(key, change, (old, added) -> old + added == 0 ? null : old + added);
  }
}
