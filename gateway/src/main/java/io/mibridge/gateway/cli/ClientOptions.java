package io.mibridge.gateway.cli;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.mibridge.gateway.client.Connection;
import io.mibridge.gateway.client.GnmiClient;
import io.mibridge.gateway.client.PathText;
import io.mibridge.gateway.config.Endpoint;
import io.mibridge.gateway.snmp.Secret;
import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the client commands reach a gateway. */
final class ClientOptions {
  @Option(
      names = {"-a", "--address"},
      paramLabel = "HOST:PORT",
      description = "The gateway (default: GNMI_ADDRESS, or 127.0.0.1:9339).")
  private @Nullable String address;

  @Option(
      names = "--target",
      paramLabel = "NAME",
      description = "The device, if the gateway has several; * for all.")
  private String target = "";

  @Option(names = "--json", description = "One JSON object a line.")
  private boolean json;

  @Option(names = "--tls", description = "Use TLS, which is the default except on loopback.")
  private boolean tls;

  @Option(names = "--insecure", description = "Use no TLS.")
  private boolean insecure;

  @Option(names = "--tls-ca", paramLabel = "FILE", description = "Certificates to trust.")
  private @Nullable Path ca;

  @Option(names = "--tls-cert", paramLabel = "FILE", description = "The client's certificate.")
  private @Nullable Path cert;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "Its key, in PKCS #8.")
  private @Nullable Path key;

  @Option(names = "--skip-verify", description = "Accept any certificate from the gateway.")
  private boolean skipVerify;

  @Option(
      names = {"-u", "--username"},
      paramLabel = "NAME",
      description = "Log in, with the password in GNMI_PASSWORD or --password-file.")
  private @Nullable String username;

  @Option(names = "--password-file", paramLabel = "FILE", description = "Holds the password.")
  private @Nullable Path passwordFile;

  /** Gives a gateway that was started a moment ago the time to open its port. */
  void awaitListener(Duration patience, Screen screen) throws InterruptedException {
    Connection connection = connection();
    long deadline = System.nanoTime() + patience.toNanos();
    for (boolean first = true;
        connection.isRefused() && System.nanoTime() - deadline < 0;
        first = false) {
      if (first) {
        screen.note("Waiting for a gateway at " + connection + " ...");
      }
      Thread.sleep(200);
    }
  }

  boolean wantsJson() {
    return json;
  }

  /** Whether the lines of several devices may be mixed. */
  boolean isFleet() {
    return target.equals("*");
  }

  io.mibridge.gnmi.Path prefix() {
    return PathText.target(target);
  }

  void with(Consumer<GnmiClient> work) throws IOException {
    Connection connection = connection();
    try (GnmiClient client = open(connection)) {
      work.accept(client);
    } catch (StatusRuntimeException e) {
      Throwable cause = e.getStatus().getCause();
      String description = String.valueOf(e.getStatus().getDescription());
      if (cause == null && !description.startsWith("Network closed")) {
        throw e;
      }
      throw new CommandException(
          CommandException.NO_ANSWER, unreachable(connection, e.getStatus()));
    }
  }

  private GnmiClient open(Connection connection) throws IOException {
    try {
      return new GnmiClient(connection, login());
    } catch (IllegalArgumentException e) {
      throw new CommandException(
          "cannot set up the connection; check that the TLS files are PEM: " + e.getMessage(), e);
    }
  }

  private static String unreachable(Connection connection, Status status) {
    String why = String.valueOf(status.getDescription());
    boolean inTls = false;
    boolean refused = false;
    for (Throwable cause = status.getCause(); cause != null; cause = cause.getCause()) {
      why = cause.getMessage() == null ? why : cause.getMessage();
      inTls |= cause instanceof SSLException;
      refused |= cause instanceof ConnectException || cause instanceof UnknownHostException;
    }
    String hint;
    if (refused) {
      why = why.replaceFirst("^.*error\\(-\\d+\\): ", "");
      hint = "Start one with 'mibridge serve', or give its --address.";
    } else if (why.contains("not an SSL/TLS record")) {
      why = "it does not speak TLS";
      hint = "Add --insecure.";
    } else if (inTls) {
      hint = "Check --tls-ca, that the certificate has this name, and whether it wants --tls-cert.";
    } else {
      hint =
          connection.tls() == null
              ? "If it speaks TLS, add --tls-ca FILE."
              : "If it does not speak TLS, add --insecure.";
    }
    return "no answer from a gateway at " + connection + ": " + why + "\n" + hint;
  }

  private Connection connection() {
    String text = Inputs.orVariable(address, "GNMI_ADDRESS");
    Endpoint endpoint =
        Inputs.parse(
            "--address",
            text == null ? "127.0.0.1" : text.replaceFirst("^:(?=\\d+$)", "127.0.0.1:"),
            Endpoint::parse);
    boolean asked = tls || skipVerify || ca != null || cert != null || key != null;
    if (asked && insecure) {
      throw CommandException.usage(
          "--insecure means no TLS, so it does not go with the TLS options");
    }
    if ((cert == null) != (key == null)) {
      throw CommandException.usage("--tls-cert and --tls-key go together");
    }
    boolean loopback = endpoint.host().matches("(?i)localhost|::1|127(\\.\\d+){3}");
    return new Connection(
        endpoint.host(),
        endpoint.portOr(9339),
        asked || !(insecure || loopback) ? new Connection.Tls(ca, cert, key, !skipVerify) : null);
  }

  private GnmiClient.@Nullable Login login() {
    if (username == null) {
      return null;
    }
    Secret password = Inputs.secret(null, passwordFile, "GNMI_PASSWORD");
    if (password == null) {
      throw CommandException.usage(
          "no password was given: set GNMI_PASSWORD, or give --password-file FILE");
    }
    if (!(username + password.reveal()).matches("[ -~]+")) {
      throw CommandException.usage("gNMI can only carry a name and password of printable ASCII");
    }
    return new GnmiClient.Login(username, password);
  }
}
