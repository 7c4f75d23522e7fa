package io.mibridge.gateway.access;

import io.grpc.Context;
import io.mibridge.gateway.config.AccessConfig.Rule;
import io.mibridge.gateway.config.AccessConfig.User;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Who made a request. Immutable, so it can be kept for the life of a stream. */
public final class Caller {
  static final Context.Key<Caller> KEY = Context.key("mibridge-caller");

  private final String name;
  private final List<Rule> rules;
  private final Predicate<String> scope;

  /** The entry that let the caller in; null where there are no users. */
  final @Nullable User user;

  Caller(User user) {
    this(user.name(), user.rules(), user, target -> true);
  }

  Caller(String name, List<Rule> rules) {
    this(name, rules, null, target -> true);
  }

  private Caller(String name, List<Rule> rules, @Nullable User user, Predicate<String> scope) {
    this.scope = scope;
    this.user = user;
    this.name = name;
    this.rules = rules;
  }

  /** The caller of the RPC being served. Fails if no {@link Authenticator} let it in. */
  public static Caller current() {
    Caller caller = KEY.get();
    if (caller == null) {
      throw new IllegalStateException("this call did not pass an Authenticator");
    }
    return caller;
  }

  /** Anyone, where there are no users. */
  public static Caller anonymous(boolean mayWrite) {
    return new Caller("anonymous", List.of(new Rule(mayWrite, List.of("*"), null)));
  }

  /** The same caller, with no rights on other targets than these. */
  public Caller within(Predicate<String> targets) {
    return new Caller(name, rules, user, scope.and(targets));
  }

  /** A context in which this is the {@link #current} caller. */
  public Context into(Context context) {
    return context.withValue(KEY, this);
  }

  /** The same caller with a user's present roles. */
  Caller renewed(User now) {
    return new Caller(now.name(), now.rules(), now, scope);
  }

  public String name() {
    return name;
  }

  /** False for anyone, where there are no users. */
  public boolean isUser() {
    return user != null;
  }

  public boolean hasRightsOf(Caller other) {
    return rules.equals(other.rules);
  }

  /** Includes what the caller may write. */
  public Grant reads(String target) {
    return grant(target, false);
  }

  public Grant writes(String target) {
    return grant(target, true);
  }

  private Grant grant(String target, boolean write) {
    if (!scope.test(target)) {
      return Grant.NOTHING;
    }
    List<String> prefixes = new ArrayList<>();
    for (Rule rule : rules) {
      if ((rule.write() || !write)
          && rule.targets().stream().anyMatch(glob -> Glob.matches(glob, target))) {
        List<String> paths = rule.paths();
        if (paths == null) {
          return Grant.EVERYTHING;
        }
        prefixes.addAll(paths);
      }
    }
    return Grant.of(prefixes);
  }

  @Override
  public String toString() {
    return name;
  }
}
