package io.mibridge.gateway.cli;

import picocli.CommandLine.Command;

/** Groups the commands that read MIB modules. */
@Command(
    name = "mib",
    description = "Lists what MIB modules define, and translates between names and OIDs.",
    footer = {
      "%nExamples:",
      "  mibridge mib objects BGP4-MIB",
      "  mibridge mib translate ifDescr.3"
    },
    subcommands = {MibModulesCommand.class, MibObjectsCommand.class, MibTranslateCommand.class})
final class MibCommand {}
