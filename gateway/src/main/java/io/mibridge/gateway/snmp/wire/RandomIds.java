package io.mibridge.gateway.snmp.wire;

import java.nio.ByteBuffer;
import java.security.SecureRandom;

/** Ids that an outsider cannot guess. One thread owns an instance. */
final class RandomIds {
  /** Ids from here on take four bytes, so the size of a message does not depend on its id. */
  private static final int SMALLEST = 1 << 23;

  private final SecureRandom random = new SecureRandom();
  private final ByteBuffer batch = ByteBuffer.allocate(1024).limit(0);

  int next() {
    int id;
    do {
      if (!batch.hasRemaining()) {
        random.nextBytes(batch.clear().array());
      }
      id = batch.getInt() >>> 1;
    } while (id < SMALLEST);
    return id;
  }
}
