package io.mibridge.simulator.udp;

import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs Net-SNMP's tools, with no configuration and no MIBs of their own. */
record NetSnmp(Path home) {
  ProcessBuilder command(String program, List<String> arguments) {
    List<String> words = new ArrayList<>(List.of(Outside.program(program).toString()));
    words.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    builder.environment().put("MIBS", "");
    builder.environment().put("SNMPCONFPATH", home.toString());
    builder.environment().put("SNMP_PERSISTENT_DIR", home.toString());
    return builder;
  }

  /** The output of a command line, in which AGENT stands for the agent's address. */
  byte[] bytes(Agent agent, String line) throws IOException {
    String address = agent.address().getHostString() + ":" + agent.address().getPort();
    List<String> words = new ArrayList<>(List.of(line.replace("AGENT", address).split(" ")));
    String program = words.remove(0);
    words.add(0, "-t10");
    return command(program, words).start().getInputStream().readAllBytes();
  }

  String run(Agent agent, String line) throws IOException {
    return new String(bytes(agent, line), StandardCharsets.UTF_8);
  }
}
