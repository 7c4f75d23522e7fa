package io.mibridge.gateway.cli;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.mibridge.gateway.client.Line;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.mapping.read.PathException;
import io.mibridge.mapping.text.InvalidInputException;
import io.mibridge.mapping.text.Nearest;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ends a command into a message and an exit status. */
final class Failures {
  private static final int BUG = 70;

  private Failures() {}

  static int report(Exception failure, PrintWriter err) {
    CommandException known = translate(failure);
    String.valueOf(known.getMessage()).lines().map(Line::printable).forEach(err::println);
    if (known.status() == BUG && System.getenv("MIBRIDGE_DEBUG") != null) {
      failure.printStackTrace(err);
    }
    err.flush();
    return known.status();
  }

  /** One line and where to find help, so that the mistake is not pushed off the screen. */
  static int reportUsage(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    if (mistake instanceof UnmatchedArgumentException unmatched) {
      err.println(describe(unmatched, command));
    } else if (!command.getSubcommands().isEmpty()) {
      command.usage(err);
      return CommandException.USAGE;
    } else {
      err.println(mistake.getMessage());
    }
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    err.flush();
    return CommandException.USAGE;
  }

  /** Quotes no value: a stray word is often a password whose option was mistyped. */
  private static String describe(UnmatchedArgumentException mistake, CommandLine command) {
    String word = mistake.getUnmatched().isEmpty() ? "" : mistake.getUnmatched().get(0);
    if (word.startsWith("-") && word.length() > 1) {
      String name = word.startsWith("--") ? word.split("=", 2)[0] : word.substring(0, 2);
      Set<String> options = command.getCommandSpec().optionsMap().keySet();
      return "no option '" + name + "'" + (name.length() > 2 ? Nearest.hint(name, options) : "");
    }
    Set<String> commands = command.getSubcommands().keySet();
    return commands.isEmpty()
        ? "too many arguments; put quotes round one that has spaces"
        : "no command '" + word + "'" + Nearest.hint(word, commands);
  }

  private static CommandException translate(Exception failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof CommandException known) {
      return known;
    }
    if (failure instanceof InvalidInputException || failure instanceof PathException) {
      return new CommandException(message);
    }
    if (failure instanceof SnmpException snmp) {
      boolean refused = snmp.kind() == SnmpException.Kind.REJECTED;
      return new CommandException(
          refused ? CommandException.REFUSED : CommandException.NO_ANSWER, message);
    }
    if (failure instanceof StatusRuntimeException rpc) {
      Status status = rpc.getStatus();
      return new CommandException(
          exitStatus(status.getCode()), status.getCode() + ": " + status.getDescription());
    }
    if (failure instanceof UncheckedIOException
        && failure.getCause() instanceof IOException cause) {
      return new CommandException(Inputs.describe(cause));
    }
    if (failure instanceof IOException io) {
      return new CommandException(Inputs.describe(io));
    }
    return new CommandException(
        BUG,
        "mibridge has a bug: " + failure + "\nMIBRIDGE_DEBUG=1 shows where. Please report it.");
  }

  private static int exitStatus(Status.Code code) {
    return switch (code) {
      case UNAVAILABLE, DEADLINE_EXCEEDED -> CommandException.NO_ANSWER;
      case UNAUTHENTICATED, PERMISSION_DENIED -> CommandException.REFUSED;
      default -> CommandException.FAILED;
    };
  }
}
