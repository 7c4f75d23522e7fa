package io.mibridge.gateway.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibridge.gateway.config.PasswordHash;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.LongSupplier;

/**
 * Checks passwords without blocking the caller. The slow hash runs on an executor, once for logins
 * that arrive together, and never again for a login that was right. Thread-safe.
 */
final class Passwords {
  static final int USER_BURST = 10;
  static final Duration USER_REFILL = Duration.ofSeconds(6);
  static final int ADDRESS_BURST = 30;
  static final Duration ADDRESS_REFILL = Duration.ofSeconds(2);

  private final Map<String, PasswordHash> hashes;
  private final Executor hashing;
  private final Refusals refusals;
  private final byte[] pepper = new byte[32];

  // Guesses at one user from one address. When these run out even the right password is refused,
  // or the cache would answer guesses at any rate.
  private final Attempts byUser;

  // Slow hashes for one address. When these run out, its users who are known to be right go on.
  private final Attempts byAddress;

  /** Fingerprints of right logins: one for each user. */
  private final Set<String> proven = new HashSet<>();

  /** By fingerprint; bounded by the executor's queue. */
  private final Map<String, CompletableFuture<Boolean>> running = new HashMap<>();

  Passwords(
      Map<String, PasswordHash> hashes,
      Executor hashing,
      LongSupplier nanoTime,
      Refusals refusals) {
    this.hashes = hashes;
    this.hashing = hashing;
    this.refusals = refusals;
    this.byUser = new Attempts(USER_BURST, USER_REFILL, nanoTime);
    this.byAddress = new Attempts(ADDRESS_BURST, ADDRESS_REFILL, nanoTime);
    new SecureRandom().nextBytes(pepper);
  }

  /** Whether the password is the user's; fails with a status if the check is refused. */
  synchronized CompletableFuture<Boolean> check(Login login, String address) {
    // PBKDF2 pads with zero bytes, so "a" and "a\0" would both be right and both be cached.
    if (hashes.isEmpty() || login.password().reveal().indexOf('\0') >= 0) {
      return CompletableFuture.completedFuture(false);
    }
    String pair = address + " " + digest(login.user());
    String fingerprint = digest(login.user()) + digest(login.password().reveal());
    CompletableFuture<Boolean> shared = running.get(fingerprint);
    if (!byUser.anyLeft(pair)) {
      return refusals.failed(Refusal.TOO_MANY_FAILURES);
    }
    if (proven.contains(fingerprint)) {
      return CompletableFuture.completedFuture(true);
    }
    if (shared != null) {
      return shared;
    }
    if (!byAddress.anyLeft(address)) {
      // Made-up names are not recorded here, or they could push real ones out of the table.
      if (hashes.containsKey(login.user())) {
        byUser.spend(pair);
      }
      return refusals.failed(Refusal.TOO_MANY_FAILURES);
    }
    byUser.spend(pair);
    byAddress.spend(address);
    CompletableFuture<Boolean> result = new CompletableFuture<>();
    try {
      hashing.execute(() -> result.complete(settle(matches(login), fingerprint, pair, address)));
    } catch (RejectedExecutionException full) {
      return refusals.failed(Refusal.TOO_MANY_LOGINS);
    }
    running.put(fingerprint, result);
    return result;
  }

  // An unknown user is checked against someone else's hash, so that it takes as long.
  private boolean matches(Login login) {
    PasswordHash hash = hashes.getOrDefault(login.user(), hashes.values().iterator().next());
    return hash.matches(login.password().reveal()) && hashes.containsKey(login.user());
  }

  private synchronized boolean settle(
      boolean right, String fingerprint, String pair, String address) {
    running.remove(fingerprint);
    if (right) {
      proven.add(fingerprint);
      byUser.refund(pair);
      byAddress.refund(address);
    }
    return right;
  }

  private String digest(String text) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      sha.update(pepper);
      return HexFormat.of().formatHex(sha.digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java runtime lacks SHA-256", e);
    }
  }
}
