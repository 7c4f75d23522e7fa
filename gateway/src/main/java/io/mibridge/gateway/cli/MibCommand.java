package io.mibridge.gateway.cli;

import picocli.CommandLine.Command;

/** Groups the commands that read MIB modules. */
@Command(
    name = "mib",
    description = "Lists what MIB modules define, and translates between names and OIDs.",
    subcommands = {MibModulesCommand.class, MibObjectsCommand.class, MibTranslateCommand.class})
final class MibCommand {}
