package io.mibridge.mapping.expr;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The vendor profiles, and which of them a device gets. */
public final class Profiles {
  /** The name of having no profile, for a target that should get the standard mappings alone. */
  public static final String GENERIC = "generic";

  /**
   * A kind of device.
   *
   * @param parent a profile whose mappings this one also gets
   * @param signs scalars and tables that show it on a device whose sysObjectID fits no profile
   */
  public record Profile(
      String name,
      @Nullable String parent,
      List<Oid> sysObjectIds,
      List<MibObject> signs,
      Handling handling) {}

  /**
   * How a kind of device must be polled, where polling cannot find that out.
   *
   * @param noBulk columns whose GETBULK values are wrong
   * @param minSampleInterval how long its agent caches counters
   */
  public record Handling(Set<Oid> noBulk, Duration minSampleInterval) {
    public static final Handling USUAL = new Handling(Set.of(), Duration.ZERO);

    /** All the care that either asks for. */
    public Handling and(Handling other) {
      Set<Oid> columns = new HashSet<>(noBulk);
      columns.addAll(other.noBulk);
      return new Handling(
          Set.copyOf(columns),
          Collections.max(List.of(minSampleInterval, other.minSampleInterval)));
    }
  }

  private record Lineage(List<String> names) {}

  private final Map<String, Profile> profiles;
  private final MibObject sysObjectId;
  private final boolean allUsual;

  /** No profile may be its own ancestor. */
  public Profiles(Map<String, Profile> profiles, MibObject sysObjectId) {
    this.profiles = profiles;
    this.sysObjectId = sysObjectId;
    this.allUsual = profiles.values().stream().allMatch(it -> it.handling().equals(Handling.USUAL));
  }

  public Set<String> names() {
    return profiles.keySet();
  }

  /** The profile with the longest prefix of this sysObjectID. */
  public String match(Oid device) {
    return profiles.values().stream()
        .flatMap(profile -> profile.sysObjectIds().stream().map(id -> Map.entry(id, profile)))
        .filter(candidate -> device.startsWith(candidate.getKey()))
        .max(Comparator.comparingInt(candidate -> candidate.getKey().length()))
        .map(candidate -> candidate.getValue().name())
        .orElse(GENERIC);
  }

  /** The device's profile, then those it extends; null until its sysObjectID has been read. */
  public @Nullable List<String> of(Reading reading) {
    String context = reading.context();
    String instance = reading.networkInstance();
    // Some agents hide the system group from other contexts.
    reading.enterContext("", NetworkInstanceName.DEFAULT);
    Lineage lineage = reading.once(this, Lineage.class, () -> lineage(choose(reading)));
    reading.enterContext(context, instance);
    return lineage == null ? null : lineage.names();
  }

  /** Null until the device's profile is known. If no profile asks for any, nothing is read. */
  public @Nullable Handling handling(Reading reading) {
    if (allUsual) {
      return Handling.USUAL;
    }
    List<String> lineage = of(reading);
    return lineage == null
        ? null
        : profiles.values().stream()
            .filter(profile -> lineage.contains(profile.name()))
            .map(Profile::handling)
            .reduce(Handling.USUAL, Handling::and);
  }

  private String choose(Reading reading) {
    String configured = reading.device().traits().profile();
    if (configured != null) {
      return configured;
    }
    int before = reading.misses();
    String matched =
        reading.value(sysObjectId, Oid.SCALAR_INDEX, true) instanceof SnmpValue.ObjectId id
            ? match(id.oid())
            : GENERIC;
    return matched.equals(GENERIC) && reading.misses() == before ? detect(reading) : matched;
  }

  /** Tries every profile, so that all signs are asked for in one request. */
  private String detect(Reading reading) {
    List<String> shown = new ArrayList<>();
    for (Profile profile : profiles.values()) {
      if (new Implemented(profile.signs()).holds(Row.ofScalars(), reading)) {
        shown.add(profile.name());
      }
    }
    return shown.isEmpty() ? GENERIC : shown.get(0);
  }

  private Lineage lineage(String name) {
    List<String> names = new ArrayList<>();
    for (Profile at = profiles.get(name); at != null; at = profiles.get(at.parent())) {
      names.add(at.name());
    }
    return new Lineage(names);
  }
}
