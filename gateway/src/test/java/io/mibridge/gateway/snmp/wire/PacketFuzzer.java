package io.mibridge.gateway.snmp.wire;

import static io.mibridge.gateway.snmp.wire.Fixtures.V2C;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Credentials.AuthProtocol;
import io.mibridge.gateway.snmp.Credentials.PrivacyProtocol;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.gateway.snmp.wire.Packets.Engine;
import io.mibridge.mapping.smi.Octets;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.snmp4j.security.ByteArrayWindow;
import org.snmp4j.smi.IpAddress;
import org.snmp4j.smi.OctetString;

/**
 * Jazzer target for all that reads packets. The first byte chooses a user and the second a route;
 * the rest is a datagram, or a PDU that gets a valid envelope so that it passes authentication.
 */
public final class PacketFuzzer {
  /** Stands for the id that a session waits for, which a fuzzer could not guess. */
  private static final int WANTED_ID = 0x7a7a7a7a;

  private static final InetSocketAddress AGENT = Rig.at("192.0.2.1", 161);
  private static final Duration TIMEOUT = Duration.ofSeconds(1);
  private static final List<Credentials.Usm> USERS =
      List.of(
          Fixtures.USER,
          Fixtures.user(AuthProtocol.MD5, PrivacyProtocol.DES),
          Fixtures.user(AuthProtocol.SHA, null),
          Fixtures.user(null, null));
  private static final Rig RIG = new Rig();

  private enum Route {
    TRAP_DATAGRAM,
    TRAP_PDU,
    V2C_REPLY,
    V3_REPLY_DATAGRAM,
    V3_REPLY_PDU,
    SIGNED_DATAGRAM
  }

  private PacketFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws Exception {
    if (input.length < 3) {
      return;
    }
    Engine engine = engine(input[0] & 3);
    byte[] data = Arrays.copyOfRange(input, 2, input.length);
    switch (Route.values()[Math.floorMod(input[1], Route.values().length)]) {
      case TRAP_DATAGRAM -> traps(data);
      case TRAP_PDU -> {
        SecurityLevel level = SecurityLevel.of(engine.user());
        traps(
            Packets.v2c("marker-read", asPdu(data)),
            engine.seal(1, level, false, asPdu(data)),
            local(engine.user()).seal(2, level, true, asPdu(data)));
      }
      case V2C_REPLY -> v2cReply(data);
      case V3_REPLY_DATAGRAM -> v3Reply(engine, data, false, input[0]);
      case V3_REPLY_PDU -> v3Reply(engine, data, true, input[0]);
      case SIGNED_DATAGRAM -> traps(signed(engine.user(), data));
    }
  }

  /** Valid inputs for every route, to start from. */
  static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    Tlv trap =
        Packets.linkDown(
            Pdu.TRAP,
            5,
            Packets.varBind("1.3.6.1.6.3.18.1.3.0", new IpAddress("192.0.2.1")),
            Packets.varBind("1.3.6.1.6.3.18.1.4.0", new OctetString("c")));
    Tlv inform = Packets.linkDown(Pdu.INFORM, 6);
    Tlv response = Packets.response(WANTED_ID);
    Tlv report = PduWriter.report(1, UsmReport.TIME_WINDOW.varBind(1));
    byte[] v1 = Packets.hex("a4 06032b0601 4004c0000201 020106 020111 430105 3000");
    for (int user = 0; user < USERS.size(); user++) {
      Engine engine = engine(user);
      SecurityLevel level = SecurityLevel.of(engine.user());
      for (Route route : List.of(Route.TRAP_DATAGRAM, Route.SIGNED_DATAGRAM)) {
        seeds.add(seed(user, route, engine.seal(1, level, false, trap)));
        seeds.add(seed(user, route, local(engine.user()).seal(1, level, true, inform)));
      }
      for (Tlv pdu : List.of(response, report)) {
        seeds.add(
            seed(
                user,
                Route.V3_REPLY_DATAGRAM,
                engine.seal(WANTED_ID, SecurityLevel.NONE, false, pdu)));
        seeds.add(seed(user, Route.V3_REPLY_PDU, tagAndContents(pdu)));
      }
      seeds.add(seed(user, Route.TRAP_PDU, tagAndContents(trap)));
      seeds.add(seed(user, Route.TRAP_PDU, tagAndContents(inform)));
    }
    seeds.add(seed(0, Route.TRAP_DATAGRAM, Packets.v2c("marker-read@a", inform)));
    seeds.add(seed(0, Route.TRAP_PDU, v1));
    seeds.add(seed(0, Route.V2C_REPLY, Packets.v2c("x", response)));
    return seeds;
  }

  private static void traps(byte[]... datagrams) {
    List<Credentials> credentials = new ArrayList<>(USERS);
    credentials.add(V2C);
    TrapSource source =
        new TrapSource("r1", RIG.open("192.0.2.1", 161, V2C), List.of(), credentials, null);
    var registered = RIG.directory.add(new Registration(source, (trap, certain) -> true));
    for (byte[] datagram : datagrams) {
      RIG.trap(datagram, AGENT);
      RIG.trap(datagram, Rig.RELAY);
    }
    registered.dispose();
    RIG.sent.clear();
  }

  private static void v2cReply(byte[] data) throws Exception {
    WireSession session = RIG.open("192.0.2.1", 161, V2C);
    CompletableFuture<Response> answer = session.send(Fixtures.GET, TIMEOUT).toFuture();
    RIG.reply(withId(data, Packets.communityPdu(RIG.sent.remove().bytes()).requestId()), AGENT);
    mustEnd(session, answer);
  }

  private static void v3Reply(Engine engine, byte[] data, boolean sealed, int choice)
      throws Exception {
    WireSession session = RIG.open("192.0.2.1", 161, engine.user());
    CompletableFuture<Response> answer =
        session.send((choice & 4) == 0 ? Fixtures.GET : Fixtures.SET, TIMEOUT).toFuture();
    if (sealed || (choice & 8) == 0) {
      byte[] probe = RIG.sent.remove().bytes();
      RIG.reply(engine.report(probe, SecurityLevel.NONE, UsmReport.UNKNOWN_ENGINE), AGENT);
    }
    // The same reply to every message: a session must give up, not go round for ever.
    for (int round = 0; !RIG.sent.isEmpty(); round++) {
      if (round > 5) {
        throw new AssertionError("the session keeps sending");
      }
      byte[] request = RIG.sent.remove().bytes();
      int id = Packets.header(request).messageId();
      if (sealed) {
        Tlv pdu = asPdu(withId(data, engine.open(request).requestId()));
        RIG.reply(engine.seal(id, SecurityLevel.of(engine.user()), false, pdu), AGENT);
      } else {
        RIG.reply(withId(data, id), AGENT);
      }
    }
    mustEnd(session, answer);
  }

  private static void mustEnd(WireSession session, CompletableFuture<Response> answer) {
    RIG.advance(TIMEOUT);
    Throwable failure =
        answer.handle((response, error) -> error).getNow(new AssertionError("hangs"));
    if ((failure != null && !(failure instanceof SnmpException)) || RIG.timers() > 0) {
      throw new AssertionError("the request did not end cleanly", failure);
    }
    session.close();
  }

  /** Gives a datagram the right authentication code, so that its salt and ciphertext are read. */
  private static byte[] signed(Credentials.Usm user, byte[] data) {
    try {
      if (user.auth() != null && Message.read(data, data.length) instanceof Message.Usm message) {
        var hmac = UsmProtocols.hmac(user.auth().protocol());
        int length = message.mac().remaining();
        if (length == hmac.getAuthenticationCodeLength()) {
          byte[] key =
              Packets.CRYPTO.authKey(user.auth(), message.header().engine()).bytes().toArray();
          var window = new ByteArrayWindow(data, message.mac().position(), length);
          hmac.authenticate(key, data, 0, message.payload().end(), window);
        }
      }
      return data;
    } catch (MalformedException e) {
      return data;
    }
  }

  private static Engine engine(int user) {
    return new Engine(USERS.get(user), Octets.hex("8000000001020304"), 3, 1000);
  }

  private static Engine local(Credentials.Usm user) {
    EngineClock clock = Rig.LOCAL.clock();
    return new Engine(user, Rig.LOCAL.id(), clock.boots(), clock.timeAt(RIG.now()));
  }

  private static Tlv asPdu(byte[] data) {
    return new Tlv(data[0] & 0xff, Packets.verbatim(Arrays.copyOfRange(data, 1, data.length)));
  }

  private static byte[] tagAndContents(Tlv pdu) {
    byte[] bytes = pdu.toBytes();
    int start = bytes.length - pdu.getBERPayloadLength() - 1;
    bytes[start] = bytes[0];
    return Arrays.copyOfRange(bytes, start, bytes.length);
  }

  private static byte[] withId(byte[] data, int id) {
    ByteBuffer copy = ByteBuffer.wrap(data.clone());
    for (int i = 0; i + Integer.BYTES <= data.length; i++) {
      if (copy.getInt(i) == WANTED_ID) {
        copy.putInt(i, id);
      }
    }
    return copy.array();
  }

  private static byte[] seed(int user, Route route, byte[] data) {
    byte[] input = new byte[data.length + 2];
    input[0] = (byte) user;
    input[1] = (byte) List.of(Route.values()).indexOf(route);
    System.arraycopy(data, 0, input, 2, data.length);
    return input;
  }

  /** Writes the seeds into a folder. */
  public static void main(String[] args) throws IOException {
    Path dir = Files.createDirectories(Path.of(args[0]));
    List<byte[]> seeds = seeds();
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(dir.resolve("seed-" + i), seeds.get(i));
    }
  }
}
