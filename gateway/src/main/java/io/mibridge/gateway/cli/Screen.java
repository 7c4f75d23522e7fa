package io.mibridge.gateway.cli;

import io.mibridge.gateway.client.Line;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** A command's output. It has colour only on a terminal, and never under NO_COLOR. */
final class Screen {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean colour;
  private boolean started;

  Screen(CommandSpec spec) {
    CommandLine command = spec.commandLine();
    out = command.getOut();
    err = command.getErr();
    colour = command.getColorScheme().ansi().enabled();
  }

  void line(String text) {
    started = true;
    out.println(text);
  }

  /** For the person rather than the next program in a pipe. */
  void note(String text) {
    err.println(text);
    err.flush();
  }

  void heading(String text) {
    if (started) {
      out.println();
    }
    line(paint("1", text));
  }

  /** Prints nothing if there are no lines. */
  void section(String heading, List<String> lines) {
    if (!lines.isEmpty()) {
      heading(heading);
      lines.forEach(text -> line("  " + text));
    }
  }

  String leaf(Line line) {
    return Line.printable(line.path())
        + (line.value() == null ? " " + bad("deleted") : " = " + good(line.valueText()));
  }

  String good(String text) {
    return paint("32", text);
  }

  String bad(String text) {
    return paint("31", text);
  }

  String dim(String text) {
    return paint("2", text);
  }

  /** Flushes, and tells whether the reader has gone, as {@code head} does. */
  boolean isClosed() {
    return out.checkError();
  }

  private String paint(String code, String text) {
    return colour ? "\033[" + code + "m" + text + "\033[0m" : text;
  }
}
