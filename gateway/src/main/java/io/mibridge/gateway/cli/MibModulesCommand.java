package io.mibridge.gateway.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code mib modules}. */
@Command(
    name = "modules",
    description = "Lists the built-in modules and those in the folders.",
    footer = {"%nExample:", "  mibridge mib modules --mib-dir mibs"})
final class MibModulesCommand implements Runnable {
  @Mixin private MibDirsOption mibDirs = new MibDirsOption();

  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  @Override
  public void run() {
    mibDirs
        .load(spec.commandLine().getErr()::println)
        .moduleNames()
        .forEach(spec.commandLine().getOut()::println);
  }
}
