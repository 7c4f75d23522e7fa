package io.mibridge.gateway.access;

import io.mibridge.gateway.config.AccessConfig.User;
import io.mibridge.gateway.config.PasswordHash;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides which user a login and a certificate prove. Thread-safe. */
final class Users {
  private static final Logger LOG = LoggerFactory.getLogger(Users.class);

  private final Map<String, User> byName;
  private final Map<String, User> byCertificateAlone = new HashMap<>();
  private final Passwords passwords;
  private final Refusals refusals;
  private final Attempts logLines;

  Users(Map<String, User> byName, Executor hashing, LongSupplier nanoTime, Refusals refusals) {
    Map<String, PasswordHash> hashes = new HashMap<>();
    for (User user : byName.values()) {
      if (user.password() != null) {
        hashes.put(user.name(), user.password());
      } else if (user.certificate() != null) {
        byCertificateAlone.put(user.certificate(), user);
      }
    }
    this.byName = byName;
    this.passwords = new Passwords(hashes, hashing, nanoTime, refusals);
    this.refusals = refusals;
    this.logLines = new Attempts(Passwords.USER_BURST, Passwords.USER_REFILL, nanoTime);
  }

  boolean isEmpty() {
    return byName.isEmpty();
  }

  boolean are(Map<String, User> users) {
    return byName.equals(users);
  }

  /** Null if what the caller once proved would not let it in now. */
  @Nullable Caller renew(Caller caller) {
    User then = caller.user;
    if (then == null) {
      return isEmpty() ? caller : null;
    }
    User now = byName.get(then.name());
    boolean sameProof =
        now != null
            && Objects.equals(now.password(), then.password())
            && Objects.equals(now.certificate(), then.certificate());
    return now != null && sameProof ? caller.renewed(now) : null;
  }

  @Nullable Caller named(String name) {
    User user = byName.get(name);
    return user == null ? null : new Caller(user);
  }

  CompletableFuture<Caller> identify(Login login, List<String> certificateNames, String address) {
    User named = byName.get(login.user());
    // Some clients cannot help sending a user name. One that is nobody's leaves it to the
    // certificate.
    for (String name : certificateNames) {
      User owner = byCertificateAlone.get(name);
      if (owner != null && (named == null || named.equals(owner))) {
        return CompletableFuture.completedFuture(new Caller(owner));
      }
    }
    if (login.user().isEmpty()) {
      return refusals.failed(Refusal.NO_LOGIN);
    }
    return passwords
        .check(login, address)
        .thenApply(
            right -> {
              if (right
                  && named != null
                  && (named.certificate() == null
                      || certificateNames.contains(named.certificate()))) {
                return new Caller(named);
              }
              // An unknown name may be a password typed in the wrong place.
              logFailure(named == null ? "an unknown user" : named.name(), address);
              throw refusals.refuse(Refusal.WRONG_LOGIN);
            });
  }

  private synchronized void logFailure(String user, String address) {
    if (logLines.anyLeft(address)) {
      logLines.spend(address);
      LOG.warn("failed login as {} from {}", user, address);
    }
  }
}
