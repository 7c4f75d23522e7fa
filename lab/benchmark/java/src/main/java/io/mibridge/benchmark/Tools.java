package io.mibridge.benchmark;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
    subcommands = {
      Samples.class,
      Changes.class,
      BigTable.class,
      Floor.class,
      TrapStorm.class,
      TrapLatency.class
    })
public final class Tools {
  private Tools() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Tools()).execute(args));
  }
}
