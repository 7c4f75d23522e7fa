package io.mibridge.gateway.config;

import io.mibridge.gateway.config.AccessConfig.Rule;
import io.mibridge.gateway.config.AccessConfig.User;
import io.mibridge.mapping.text.Nearest;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code access}. An empty list is a mistake: it never stands for "all" or "anyone". */
final class AccessReader {
  private static final Pattern PATH =
      Pattern.compile(
          "(?:([\\w-]++):)?((?:/[^/\\[\\]\\s]++(?:\\[[^=\\[\\]]++=(?:[^\\]\\\\]|\\\\.)*+])*+)*+)/?");
  private static final int LONGEST_PATH = 1000;

  private final Map<String, List<Rule>> roles = new LinkedHashMap<>();
  private final Map<String, String> certificateOwners = new HashMap<>();
  private final boolean mutualTls;

  private AccessReader(boolean mutualTls) {
    this.mutualTls = mutualTls;
  }

  static AccessConfig read(Setting section, boolean mutualTls) {
    return new AccessReader(mutualTls).access(section.allowing(Keys.ACCESS));
  }

  private AccessConfig access(Setting section) {
    section
        .get("roles")
        .entries()
        .forEach(
            (name, role) ->
                roles.put(name, someOf(role).stream().map(AccessReader::rule).toList()));
    Map<String, Setting> entries = section.get("users").entries();
    if (entries.isEmpty() && (section.get("users").isPresent() || !roles.isEmpty())) {
      section
          .get("users")
          .problem("none is given; to let everyone in, leave out 'users' and 'roles'");
    }
    Map<String, User> users = new LinkedHashMap<>();
    entries.forEach((name, entry) -> user(name, entry).ifPresent(user -> users.put(name, user)));
    Setting anonymous = section.get("allow-anonymous-set");
    boolean anonymousSet = anonymous.as(Spellings::bool).orElse(false);
    if (anonymousSet && !entries.isEmpty()) {
      anonymous.problem("with 'users', nobody is anonymous; give them a role that allows write");
    }
    return new AccessConfig(users, anonymousSet);
  }

  private Optional<User> user(String name, Setting entry) {
    entry.allowing(Keys.USER);
    Optional<PasswordHash> password = entry.secret("password-hash", PasswordHash::parse);
    if (entry.hasSecret("password-hash") && !name.matches("[!-9;-~]+")) {
      entry.problem("a name that logs in by password is ASCII, with no space or ':'");
    }
    Setting certificateKey = entry.get("certificate");
    Optional<String> certificate = certificateKey.as(String::strip);
    if (certificateKey.isPresent() && !mutualTls) {
      certificateKey.problem("needs 'client-ca' under gnmi's 'tls'");
    }
    certificate
        .map(subject -> certificateOwners.putIfAbsent(subject, name))
        .ifPresent(owner -> certificateKey.problem("already belongs to user '" + owner + "'"));
    if (!entry.hasSecret("password-hash") && !certificateKey.isPresent()) {
      entry.problem("missing key 'password-hash' or 'certificate'");
    }
    List<Rule> rules =
        entry.require("roles").listOf(this::role).stream().flatMap(List::stream).toList();
    return password.isEmpty() && certificate.isEmpty()
        ? Optional.empty()
        : Optional.of(new User(name, password.orElse(null), certificate.orElse(null), rules));
  }

  private List<Rule> role(String name) {
    List<Rule> rules = roles.get(name);
    if (rules == null) {
      throw new IllegalArgumentException(
          "no role has this name" + Nearest.hint(name, roles.keySet()));
    }
    return rules;
  }

  private static Rule rule(Setting rule) {
    Setting targets = rule.allowing(Keys.RULE).get("targets");
    Setting paths = rule.get("paths");
    someOf(targets);
    someOf(paths);
    return new Rule(
        rule.require("allow").as(AccessReader::allowsWrite).orElse(false),
        targets.isPresent() ? targets.listOf(String::strip) : List.of("*"),
        paths.isPresent() ? paths.listOf(AccessReader::prefix) : null);
  }

  private static List<Setting> someOf(Setting list) {
    if (list.isPresent() && list.items().isEmpty()) {
      list.problem("the list is empty");
    }
    return list.items();
  }

  private static boolean allowsWrite(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "read" -> false;
      case "write" -> true;
      default -> throw new IllegalArgumentException("expected read or write");
    };
  }

  /** The prefix with its origin spelled in the one way that grants use. */
  private static String prefix(String text) {
    Matcher path = PATH.matcher(text.strip());
    if (text.isBlank() || text.length() > LONGEST_PATH || !path.matches()) {
      throw new IllegalArgumentException(
          "expected a path such as /interfaces/interface[name=eth1] or mib:/IF-MIB");
    }
    String origin = path.group(1);
    if (origin == null || origin.startsWith("openconfig-")) {
      origin = "openconfig";
    }
    if (!List.of("openconfig", "mib", "mibridge").contains(origin)) {
      throw new IllegalArgumentException("expected the origin openconfig, mib or mibridge");
    }
    return origin + ":" + (path.group(2).isEmpty() ? "/" : path.group(2));
  }
}
