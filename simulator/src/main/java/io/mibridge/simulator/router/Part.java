package io.mibridge.simulator.router;

import java.util.List;

/** A part that a router may have, beyond its system group, ports and BGP peers. */
public enum Part {
  /** A few routes in both path-attribute tables of BGP4-MIB. */
  BGP_PATHS("bgp-paths"),
  /** Components, sensors and LLDP neighbours. */
  INVENTORY("inventory", "ENTITY-MIB", "ENTITY-SENSOR-MIB", "LLDP-MIB"),
  RSVP("rsvp", "RSVP-MIB", "INTEGRATED-SERVICES-MIB"),
  ISIS("isis", "ISIS-MIB"),
  /** The same circuits and adjacencies as {@link #ISIS}. */
  ISIS_DRAFT("isis-draft", "ISIS-DRAFT-2000-MIB"),
  TE("te", "TE-MIB"),
  /** The same tunnel as {@link #TE}. */
  TE_DRAFT("te-draft", "TE-DRAFT-03-MIB"),
  /** The same tunnel as {@link #TE}, with its GMPLS rows. */
  MPLS_TE("mpls-te", "MPLS-TE-STD-MIB", "GMPLS-TE-STD-MIB", "GMPLS-LABEL-STD-MIB");

  private final String file;
  private final String modules;

  Part(String file, String... modules) {
    this.file = file;
    this.modules = String.join(" ", modules);
  }

  String file() {
    return file;
  }

  List<String> modules() {
    return modules.isEmpty() ? List.of() : List.of(modules.split(" "));
  }
}
