package io.mibridge.gateway.cluster;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One cluster's Leases on the API server. Every call blocks, and may throw {@link Failure}. */
interface LeaseApi extends AutoCloseable {
  /** A call that failed. A write may have been carried out all the same. */
  class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    Failure(String message) {
      super(message, null, false, false);
    }
  }

  /** A write that was refused because the Lease is no longer at that version. */
  final class Conflict extends Failure {
    private static final long serialVersionUID = 1;

    Conflict(String lease) {
      super("Lease " + lease + " was changed by someone else");
    }
  }

  List<LeaseState> list();

  @Nullable LeaseState get(String name);

  /** Creates a Lease that has no version, or replaces that version. Returns the new one. */
  LeaseState write(LeaseState lease);

  void delete(String name);

  @Override
  void close();
}
