package io.mibridge.gateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibridge.gateway.config.PasswordHash;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Takes no password as an argument, where the shell's history and {@code ps} would show it. */
@Command(
    name = "hash-password",
    description = "Prints a user's password-hash for the configuration.",
    footer = {
      "%nAsks on a terminal, and otherwise reads one line from standard input:",
      "  mibridge hash-password",
      "  mibridge hash-password < password.txt > alice.hash"
    })
final class HashPasswordCommand implements Callable<Integer> {
  @Override
  public Integer call() throws IOException {
    String password = read();
    if (password.isEmpty()) {
      throw new CommandException("no password was given");
    }
    if (!password.matches("[ -~]+") || !password.equals(password.strip())) {
      throw new CommandException(
          "gNMI clients can only send a password of printable ASCII with no space at either end");
    }
    System.out.println(PasswordHash.of(password, PasswordHash.ITERATIONS).encoded());
    return 0;
  }

  @SuppressWarnings("SystemConsoleNull") // Null is how Java 17 says that there is no terminal.
  private static String read() throws IOException {
    Console console = System.console();
    if (console == null) {
      String line = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
      return Objects.requireNonNullElse(line, "");
    }
    String password = ask(console, "Password: ");
    if (!password.equals(ask(console, "Again: "))) {
      throw new CommandException("the two passwords differ");
    }
    return password;
  }

  private static String ask(Console console, String prompt) {
    char[] typed = console.readPassword("%s", prompt);
    return typed == null ? "" : new String(typed);
  }
}
