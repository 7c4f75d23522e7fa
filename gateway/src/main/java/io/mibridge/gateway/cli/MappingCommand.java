package io.mibridge.gateway.cli;

import picocli.CommandLine.Command;

/** Groups the commands for writing mappings. */
@Command(
    name = "mapping",
    description = "Starts a mapping file, and tests mappings on recordings.",
    footer = {
      "%nExamples:",
      "  mibridge mapping new IF-MIB::ifStackTable -o mappings/stack.yaml",
      "  mibridge mapping test edge-1.snmprec --mapping-dir mappings"
    },
    subcommands = {MappingNewCommand.class, MappingTestCommand.class})
final class MappingCommand {}
