package io.mibridge.gateway.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The two hashes that all replicas must agree on, of every version: never change them. */
record Shards(int count) {
  int of(String target) {
    return (int) Long.remainderUnsigned(hash(target), count);
  }

  /** Rendezvous hashing: a join or a leave moves only the shards of that replica. */
  static @Nullable String preferred(int shard, Collection<String> replicas) {
    return replicas.stream()
        .max(Comparator.comparingLong(replica -> hash(shard + "/" + replica)))
        .orElse(null);
  }

  private static long hash(String text) {
    return ByteBuffer.wrap(digest(text)).getLong();
  }

  static byte[] digest(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
