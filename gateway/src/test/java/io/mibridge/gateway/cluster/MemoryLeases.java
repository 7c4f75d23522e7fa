package io.mibridge.gateway.cluster;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Leases with the API server's one rule: a write names the version that it replaces. */
final class MemoryLeases implements LeaseApi {
  private final Map<String, LeaseState> leases = new TreeMap<>();
  private long version;

  @Override
  public synchronized List<LeaseState> list() {
    return List.copyOf(leases.values());
  }

  @Override
  public synchronized LeaseState get(String name) {
    return leases.get(name);
  }

  @Override
  public synchronized LeaseState write(LeaseState lease) {
    LeaseState old = leases.getOrDefault(lease.name(), LeaseState.absent(lease.name()));
    if (!Objects.equals(old.version(), lease.version())) {
      throw new Conflict(lease.name());
    }
    leases.put(
        lease.name(),
        new LeaseState(
            lease.name(),
            Long.toString(++version),
            lease.holder(),
            lease.seconds(),
            lease.transitions(),
            lease.annotations()));
    return leases.get(lease.name());
  }

  @Override
  public synchronized void delete(String name) {
    leases.remove(name);
  }

  @Override
  public void close() {}
}
