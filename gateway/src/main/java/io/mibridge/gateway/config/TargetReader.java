package io.mibridge.gateway.config;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.text.Nearest;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Gathers the targets of the configuration file and its inventories. */
final class TargetReader {
  /**
   * Settings that targets inherit.
   *
   * @param namesCredentials whether credentials were named, rightly or not
   */
  record Defaults(TargetConfig.Builder values, boolean namesCredentials) {
    static Defaults none() {
      return new Defaults(new TargetConfig.Builder(), false);
    }
  }

  /** Empty for an entry with a mistake, which its targets need not report again. */
  private final Map<String, Optional<Credentials>> credentials = new LinkedHashMap<>();

  private final Map<String, TargetConfig> targets = new LinkedHashMap<>();
  private final Map<String, String> places = new HashMap<>();
  private final Listeners listeners;

  TargetReader(Setting credentialsSection, Listeners listeners) {
    this.listeners = listeners;
    credentialsSection
        .entries()
        .forEach((name, entry) -> credentials.put(name, CredentialsReader.read(entry)));
  }

  Map<String, TargetConfig> targets() {
    return targets;
  }

  Defaults defaults(Setting section, Defaults inherited) {
    return inherit(section.allowing(Keys.DEFAULTS), inherited);
  }

  /** Adds an entry of {@code targets}: a map, or just an address. */
  void addEntry(String name, Setting entry, Defaults defaults) {
    Setting address = entry.isScalar() ? entry : entry.allowing(Keys.TARGET).require("address");
    add(name, entry, address, defaults);
  }

  /** Adds a row of an inventory, where the name and the address each stand in for the other. */
  void addRow(Setting row, Defaults defaults) {
    Setting name = row.get("name");
    Setting address = row.get("address").isPresent() ? row.get("address") : name;
    (name.isPresent() ? name : row.require("address"))
        .as(String::strip)
        .ifPresent(text -> add(text, row, address, defaults));
  }

  private void add(String name, Setting entry, Setting address, Defaults defaults) {
    if (!name.matches("[^*,\\p{Cc}]{1,255}") || !name.equals(name.strip())) {
      entry.problem("a target's name has 1 to 255 characters, with no '*', ',' or outer spaces");
    }
    Defaults own = inherit(entry, defaults);
    if (!own.namesCredentials()) {
      entry.problem("missing key 'credentials', here or under 'defaults'");
    }
    TargetConfig.Builder target = own.values();
    listeners.claim(entry.get("listen")).ifPresent(target::listen);
    target.trapSources(entry.get("trap-sources").listOf(Endpoint::ip));
    entry.get("engine-id").as(Spellings::engineId).ifPresent(target::engineId);
    Optional<Endpoint> endpoint = address.as(Endpoint::parse);
    Optional<Integer> port = endpoint.map(Endpoint::port);
    if (port.isPresent()
        && !entry.get("port").integer(1, 65535).orElse(port.get()).equals(port.get())) {
      entry.get("port").problem("the address gives another port, " + port.get());
    }
    port.ifPresent(target::port);
    if (endpoint.isPresent() && target.hasCredentials()) {
      keep(target.identity(name, endpoint.get().host()).build(), entry);
    }
  }

  // Prometheus fleets list a device once for each module, so an exact repeat is no mistake.
  private void keep(TargetConfig target, Setting entry) {
    TargetConfig earlier = targets.putIfAbsent(target.name(), target);
    places.putIfAbsent(target.name(), entry.place());
    if (earlier != null && !earlier.equals(target)) {
      entry.problem(
          "target '" + target.name() + "' has other settings at " + places.get(target.name()));
    }
  }

  private Defaults inherit(Setting section, Defaults inherited) {
    TargetConfig.Builder target = inherited.values().copy();
    section.get("port").integer(1, 65535).ifPresent(target::port);
    named(section.get("credentials")).ifPresent(target::credentials);
    named(section.get("trap-credentials")).ifPresent(target::trapCredentials);
    section.get("writable").as(Spellings::bool).ifPresent(target::writable);
    section.get("timeout").as(Spellings::positiveDuration).ifPresent(target::timeout);
    section.get("retries").integer(0, 20).ifPresent(target::retries);
    section
        .get("reconcile-interval")
        .as(Spellings::positiveDuration)
        .ifPresent(target::reconcileInterval);
    section.get("profile").as(String::strip).ifPresent(target::profile);
    section.get("accept-other-sources").as(Spellings::bool).ifPresent(target::acceptOtherSources);
    section.get("charset").as(Spellings::charset).ifPresent(target::charset);
    mapOf(section.get("network-instances"), text -> text).ifPresent(target::contexts);
    mapOf(section.get("module-roots"), TargetReader::oid).ifPresent(target::moduleRoots);
    target.tuning(tuning(section, target.currentTuning()));
    return new Defaults(
        target, inherited.namesCredentials() || section.get("credentials").isPresent());
  }

  private static Tuning tuning(Setting section, Tuning base) {
    return new Tuning(
        section.get("max-varbinds").integer(1, 1000).orElse(base.maxVarbinds()),
        section.get("max-repetitions").integer(1, 10_000).orElse(base.maxRepetitions()),
        section.get("bulk").as(Spellings::bool).orElse(base.bulk()),
        section.get("max-in-flight").integer(1, 64).orElse(base.maxInFlight()),
        section
            .get("max-requests-per-second")
            .integer(1, 1_000_000)
            .orElse(base.maxRequestsPerSecond()),
        section.get("names-interval").as(Spellings::positiveDuration).orElse(base.namesInterval()),
        section.get("agent-cache").as(Spellings::duration).orElse(base.agentCache()));
  }

  private Optional<Credentials> named(Setting reference) {
    return reference.as(this::lookUp).flatMap(found -> found);
  }

  // The name is not quoted: people put the community itself here.
  private Optional<Credentials> lookUp(String name) {
    Optional<Credentials> found = credentials.get(name.strip());
    if (found == null) {
      // Spreadsheets capitalise what is typed into them.
      List<Optional<Credentials>> alike =
          credentials.entrySet().stream()
              .filter(entry -> entry.getKey().equalsIgnoreCase(name.strip()))
              .map(Map.Entry::getValue)
              .toList();
      if (alike.size() == 1) {
        return alike.get(0);
      }
      throw new IllegalArgumentException(
          "no entry under 'credentials' has this name" + Nearest.hint(name, credentials.keySet()));
    }
    return found;
  }

  private static <T> Optional<Map<String, T>> mapOf(Setting section, Function<String, T> parser) {
    if (!section.isPresent()) {
      return Optional.empty();
    }
    Map<String, T> map = new LinkedHashMap<>();
    section
        .entries()
        .forEach((key, value) -> value.as(parser).ifPresent(parsed -> map.put(key, parsed)));
    return Optional.of(map);
  }

  private static Oid oid(String text) {
    String expected = "expected a numeric OID such as 1.3.6.1.4.1.2636.5";
    Oid oid;
    try {
      oid = Oid.parse(text.strip());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(expected, e);
    }
    if (oid.length() < 2 || oid.length() > Oid.MAX_LENGTH || oid.arc(0) > 2) {
      throw new IllegalArgumentException(expected);
    }
    return oid;
  }
}
