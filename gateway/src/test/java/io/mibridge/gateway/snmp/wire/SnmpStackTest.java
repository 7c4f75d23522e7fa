package io.mibridge.gateway.snmp.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.VarBind;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SnmpStackTest {
  private static final int SESSIONS = 40;

  private record Answer(List<Oid> oids, Thread thread) {}

  static Stream<Transport> transports() {
    return Stream.of(Transport.best(), Transport.NIO).distinct();
  }

  @ParameterizedTest
  @MethodSource("transports")
  void aBurstOfRepliesReachesEachSessionOnItsOwnLoop(Transport transport) throws Exception {
    try (SnmpStack stack = new SnmpStack(2, transport);
        DatagramSocket agent = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      Endpoint endpoint = new Endpoint("127.0.0.1", agent.getLocalPort(), Fixtures.V2C, false);
      List<Answer> expected = new ArrayList<>();
      List<CompletableFuture<Answer>> answers = new ArrayList<>();
      for (int i = 0; i < SESSIONS; i++) {
        Loop loop = stack.nextLoop();
        List<Oid> oids = List.of(Oid.of(1, 3, i));
        Thread thread = CompletableFuture.supplyAsync(Thread::currentThread, loop::execute).get();
        expected.add(new Answer(oids, thread));
        answers.add(
            stack
                .open(loop, endpoint)
                .send(new Request.Get("", oids), Duration.ofSeconds(30))
                .map(response -> response.varBinds().stream().map(VarBind::oid).toList())
                .map(names -> new Answer(names, Thread.currentThread()))
                .toFuture());
      }
      echoAllAtOnce(agent);
      for (int i = 0; i < SESSIONS; i++) {
        assertThat(answers.get(i).get(30, TimeUnit.SECONDS)).isEqualTo(expected.get(i));
      }
      assertThat(expected.stream().map(Answer::thread).distinct())
          .hasSize(2)
          .allMatch(Thread::isDaemon);
    }
  }

  private static void echoAllAtOnce(DatagramSocket agent) throws Exception {
    agent.setSoTimeout(30_000);
    List<DatagramPacket> replies = new ArrayList<>();
    while (replies.size() < SESSIONS) {
      DatagramPacket packet = new DatagramPacket(new byte[200], 200);
      agent.receive(packet);
      Pdu request = Packets.communityPdu(Arrays.copyOf(packet.getData(), packet.getLength()));
      packet.setData(Packets.v2c("x", PduWriter.acknowledgement(request)));
      replies.add(0, packet);
    }
    for (DatagramPacket reply : replies) {
      agent.send(reply);
    }
  }
}
