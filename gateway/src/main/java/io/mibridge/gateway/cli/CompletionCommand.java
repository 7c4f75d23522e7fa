package io.mibridge.gateway.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code mibridge completion}. */
@Command(
    name = "completion",
    description = "Prints a script that completes commands and options in bash and zsh.",
    footer = {"%nExample:", "  source <(mibridge completion)"})
@SuppressWarnings("NullAway.Init")
final class CompletionCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    new Screen(spec).line(AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
  }
}
