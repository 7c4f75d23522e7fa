package io.mibridge.gateway.snmp.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.testkit.Outside;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs Net-SNMP's programs on loopback, with all their state in one folder. */
final class NetSnmp {
  private NetSnmp() {}

  record Agent(Process process, int port) implements AutoCloseable {
    /** Kills it, so that it saves no state. */
    @Override
    public void close() {
      process.destroyForcibly().onExit().join();
    }
  }

  static int freePort() throws IOException {
    try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Starts snmpd and returns once it listens. */
  static Agent agent(Path dir, int port, List<Credentials.Usm> users, String... more)
      throws IOException {
    List<String> lines = new ArrayList<>(List.of(more));
    lines.add("agentaddress udp:127.0.0.1:" + port);
    lines.add("sysDescr real agent");
    lines.add("rocommunity marker-read 127.0.0.1");
    lines.add("rwcommunity marker-write 127.0.0.1");
    for (Credentials.Usm user : users) {
      String line = "createUser " + user.user();
      if (user.auth() != null) {
        line += " " + name(user.auth().protocol()) + " " + user.auth().password().reveal();
      }
      if (user.privacy() != null) {
        line += " " + name(user.privacy().protocol()) + " " + user.privacy().password().reveal();
      }
      lines.add(line);
      lines.add("rwuser " + user.user() + " noauth");
    }
    Path config = Files.write(Files.createDirectories(dir).resolve("agent.conf"), lines);
    Process process =
        start(dir, "snmpd", List.of("-f", "-Lo", "-C", "-I", "-smux", "-c", config.toString()));
    BufferedReader log = process.inputReader(StandardCharsets.UTF_8);
    StringBuilder seen = new StringBuilder();
    for (String line = log.readLine(); line != null; line = log.readLine()) {
      if (line.startsWith("NET-SNMP version")) {
        // A full pipe would stop the agent.
        Thread drain = new Thread(() -> discard(log));
        drain.setDaemon(true);
        drain.start();
        return new Agent(process, port);
      }
      seen.append(line).append('\n');
    }
    throw new IOException("snmpd did not start:\n" + seen);
  }

  /** Runs a client to its end and returns its exit status. */
  static int run(Path dir, String program, List<String> arguments) throws Exception {
    Process process = start(dir, program, arguments);
    try {
      assertThat(process.waitFor(60, TimeUnit.SECONDS)).as(program + " ends").isTrue();
      return process.exitValue();
    } finally {
      process.destroyForcibly();
    }
  }

  static List<String> options(Credentials.Usm user) {
    List<String> options = new ArrayList<>(List.of("-v3", "-u", user.user()));
    String level = "noAuthNoPriv";
    if (user.auth() != null) {
      level = "authNoPriv";
      options.addAll(
          List.of("-a", name(user.auth().protocol()), "-A", user.auth().password().reveal()));
    }
    if (user.privacy() != null) {
      level = "authPriv";
      options.addAll(
          List.of("-x", name(user.privacy().protocol()), "-X", user.privacy().password().reveal()));
    }
    options.addAll(List.of("-l", level));
    return options;
  }

  private static Process start(Path dir, String program, List<String> arguments)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(Outside.program(program).toString()));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("MIBS", "");
    builder.environment().put("MIBDIRS", dir.toString());
    builder.environment().put("SNMPCONFPATH", dir.toString());
    builder.environment().put("SNMP_PERSISTENT_DIR", dir.resolve("state").toString());
    return builder.start();
  }

  private static void discard(BufferedReader log) {
    try {
      log.transferTo(Writer.nullWriter());
    } catch (IOException e) {
      // The agent has been stopped.
    }
  }

  private static String name(Enum<?> protocol) {
    return protocol.name().replace('_', '-').replace("AES-128", "AES");
  }
}
