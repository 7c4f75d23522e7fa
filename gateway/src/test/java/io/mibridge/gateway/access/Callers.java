package io.mibridge.gateway.access;

import io.mibridge.gateway.config.AccessConfig;
import java.util.List;

/** Callers with chosen rights, for the tests of other packages. */
public final class Callers {
  private Callers() {}

  /** A user who may write under these prefixes, on every target. */
  public static Caller writing(String name, String... prefixes) {
    return new Caller(name, List.of(new AccessConfig.Rule(true, List.of("*"), List.of(prefixes))));
  }
}
