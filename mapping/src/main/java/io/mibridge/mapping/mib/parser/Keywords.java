package io.mibridge.mapping.mib.parser;

import java.util.List;
import java.util.Set;

/** The words that give a module its structure. */
final class Keywords {
  /** Macros whose value is an OID. */
  static final List<String> MACROS =
      List.of(
          "OBJECT-TYPE",
          "OBJECT-IDENTITY",
          "MODULE-IDENTITY",
          "NOTIFICATION-TYPE",
          "TRAP-TYPE",
          "OBJECT-GROUP",
          "NOTIFICATION-GROUP",
          "MODULE-COMPLIANCE",
          "AGENT-CAPABILITIES");

  /** Clauses whose string is of no use to a program. */
  static final Set<String> PROSE =
      Set.of("DESCRIPTION", "REFERENCE", "CONTACT-INFO", "ORGANIZATION", "UNITS");

  static final Set<String> CLAUSES =
      Set.of(
          "SYNTAX",
          "UNITS",
          "ACCESS",
          "MAX-ACCESS",
          "STATUS",
          "DESCRIPTION",
          "REFERENCE",
          "INDEX",
          "AUGMENTS",
          "DEFVAL",
          "DISPLAY-HINT",
          "OBJECTS",
          "VARIABLES",
          "ENTERPRISE",
          "NOTIFICATIONS",
          "LAST-UPDATED",
          "ORGANIZATION",
          "CONTACT-INFO",
          "REVISION",
          "PRODUCT-RELEASE");

  private Keywords() {}
}
