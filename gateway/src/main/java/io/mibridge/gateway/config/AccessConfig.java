package io.mibridge.gateway.config;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Who may do what.
 *
 * @param users by name; with none, nobody is asked to log in
 * @param allowAnonymousSet whether, with no users, a listener beyond loopback accepts Set
 */
public record AccessConfig(Map<String, User> users, boolean allowAnonymousSet) {
  public static final AccessConfig NO_USERS = new AccessConfig(Map.of(), false);

  public AccessConfig {
    users = Map.copyOf(users);
  }

  /**
   * A user who proves each of the two that is not null.
   *
   * @param certificate a name that the client certificate carries
   * @param rules those of all the user's roles
   */
  public record User(
      String name,
      @Nullable PasswordHash password,
      @Nullable String certificate,
      List<Rule> rules) {
    public User {
      if (password == null && certificate == null) {
        throw new IllegalArgumentException("a user needs a password or a certificate");
      }
      rules = List.copyOf(rules);
    }
  }

  /**
   * Leave to read, and perhaps to write.
   *
   * @param targets names, in which {@code *} stands for any text and {@code ?} for one character
   * @param paths prefixes of the form {@code origin:/a/b[k=v]}; null for all of every origin
   */
  public record Rule(boolean write, List<String> targets, @Nullable List<String> paths) {}
}
