package io.mibridge.gateway.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Channel;
import io.grpc.TlsChannelCredentials;
import io.mibridge.gateway.access.EchoServer.Stream;
import io.mibridge.gateway.config.ConfigLoader;
import io.mibridge.gateway.config.GatewayConfig;
import io.mibridge.gateway.config.PasswordHash;
import io.mibridge.gateway.config.TlsConfig;
import io.mibridge.mapping.text.InvalidInputException;
import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.test.scheduler.VirtualTimeScheduler;

/** Keys and certificates come from OpenSSL. Each certificate is its own CA. */
class ServerTlsTest {
  private static final String EC = "ec -pkeyopt ec_paramgen_curve:";

  @TempDir static Path dir;

  @BeforeAll
  static void makeCertificates() throws Exception {
    certificate("ec", EC + "P-256");
    certificate("ec2", EC + "P-256");
    certificate("p521", EC + "P-521");
    certificate("rsa", "rsa:2048");
    certificate("ed", "ed25519");
    openssl("rsa -traditional -in rsa.key -out pkcs1.key");
    openssl("ec -in ec.key -out sec1.key");
    openssl("ec -in p521.key -out sec1-long.key");
    openssl("pkey -in ec.key -aes128 -passout pass:abcdef -out locked.key");
    openssl("ec -in ec.key -aes128 -passout pass:abcdef -out locked-sec1.key");
    String both = Files.readString(dir.resolve("ec.crt")) + Files.readString(dir.resolve("ec.key"));
    Files.writeString(dir.resolve("both.pem"), "\uFEFF" + both.replace("\n", "\r\n"));
    Files.writeString(dir.resolve("cut.pem"), both.substring(0, both.length() - 60));
    Files.writeString(
        dir.resolve("cas.crt"),
        Files.readString(dir.resolve("ec2.crt"))
            + Files.readString(dir.resolve("rsa.crt"))
            + Files.readString(dir.resolve("p521.crt")));
  }

  @ParameterizedTest
  @CsvSource({
    "ec.crt,ec.key",
    "ec.crt,sec1.key",
    "p521.crt,sec1-long.key",
    "rsa.crt,rsa.key",
    "rsa.crt,pkcs1.key",
    "ed.crt,ed.key",
    "both.pem,both.pem"
  })
  void servesWithEachKindOfKey(String cert, String key) throws Exception {
    GatewayConfig config = config("cert: " + cert + ", key: " + key, "");
    try (ServerTls tls = ServerTls.watch(config.gnmi().tls());
        EchoServer server = new EchoServer(new Authenticator(config), tls.context())) {
      Channel channel = connect(server, cert.replace("both.pem", "ec.crt"), null);

      assertThat(new Stream(channel).ask()).isEqualTo("anonymous writes");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ec.crt,ec2.key,ec2.key: this is not the key of",
    "ec.crt,pkcs1.key,pkcs1.key: this is not the key of",
    "rsa.crt,ec.key,ec.key: this is not the key of",
    "ec.crt,locked.key,locked.key: the key has a passphrase",
    "ec.crt,locked-sec1.key,locked-sec1.key: the key has a passphrase",
    "ec.crt,ec.crt,ec.crt: holds no PEM private key",
    "ec.key,ec.key,ec.key: holds no PEM certificate",
    "cut.pem,ec.key,cut.pem: a PEM block has no END line",
    "cas.crt,ec2.key,cas.crt: cannot be used; list the server's certificate first",
    "ec.crt,absent,absent: no such file"
  })
  void saysWhatIsWrong(String cert, String key, String message) {
    assertThatThrownBy(
            () -> ServerTls.check(new TlsConfig(dir.resolve(cert), dir.resolve(key), null)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void newFilesReachNewConnectionsAndLeaveStreamsOpen() throws Exception {
    copy("ec.crt", "live.crt");
    copy("ec.key", "live.key");
    copy("ec2.crt", "live-ca.crt");
    GatewayConfig config = config("cert: live.crt, key: live.key, client-ca: live-ca.crt", "");
    VirtualTimeScheduler time = VirtualTimeScheduler.create();
    try (ServerTls tls = new ServerTls(config.gnmi().tls(), time);
        EchoServer server = new EchoServer(new Authenticator(config), tls.context())) {
      Stream open = new Stream(connect(server, "ec.crt", "ec2"));
      assertThat(open.ask()).isEqualTo("anonymous writes");

      copy("rsa.crt", "live.crt");
      time.advanceTimeBy(Duration.ofSeconds(2));
      assertThat(tls.problem()).contains("not the key");
      assertThat(new Stream(connect(server, "ec.crt", "ec2")).ask()).isEqualTo("anonymous writes");

      copy("rsa.key", "live.key");
      copy("p521.crt", "live-ca.crt");
      time.advanceTimeBy(Duration.ofSeconds(2));
      assertThat(tls.problem()).isNull();
      assertThat(new Stream(connect(server, "rsa.crt", "p521")).ask())
          .isEqualTo("anonymous writes");
      assertThat(new Stream(connect(server, "rsa.crt", "ec2")).ask()).isEqualTo("UNAVAILABLE");
      assertThat(new Stream(connect(server, "rsa.crt", null)).ask()).isEqualTo("UNAVAILABLE");
      assertThat(open.ask()).isEqualTo("anonymous writes");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ec2,'','',carol reads", "ec2,carol,'',carol reads", "ec2,admin,admin,carol reads",
    "rsa,dave,d,dave reads", "rsa,'','',UNAUTHENTICATED", "rsa,dave,x,UNAUTHENTICATED",
    "ec2,dave,d,UNAUTHENTICATED", "p521,carol,d,UNAUTHENTICATED", "p521,'','',UNAUTHENTICATED"
  })
  void aUserProvesAllThatTheirEntryNames(
      String client, String user, String password, String outcome) throws Exception {
    String access =
        """
        access:
          roles: {r: {allow: read}}
          users:
            carol: {certificate: ec2.example, roles: r}
            dave: {certificate: rsa, password-hash: %s, roles: r}
        """
            .formatted(PasswordHash.of("d", 1000).encoded());
    GatewayConfig config = config("cert: ec.crt, key: ec.key, client-ca: cas.crt", access);
    try (ServerTls tls = ServerTls.watch(config.gnmi().tls());
        EchoServer server = new EchoServer(new Authenticator(config), tls.context())) {
      Stream stream =
          new Stream(connect(server, "ec.crt", client), "username", user, "password", password);

      assertThat(stream.ask()).isEqualTo(outcome);
    }
  }

  private static GatewayConfig config(String tls, String rest) {
    String text =
        "gnmi: {listen: '127.0.0.1:0', tls: {" + tls + "}}\ncredentials: {}\ntargets: {}\n";
    return ConfigLoader.load(text + rest, dir, Map.of());
  }

  private static Channel connect(EchoServer server, String trusted, String client)
      throws IOException {
    TlsChannelCredentials.Builder tls =
        TlsChannelCredentials.newBuilder().trustManager(dir.resolve(trusted).toFile());
    if (client != null) {
      tls.keyManager(dir.resolve(client + ".crt").toFile(), dir.resolve(client + ".key").toFile());
    }
    return server.connect(tls.build());
  }

  private static void copy(String from, String to) throws IOException {
    Files.copy(dir.resolve(from), dir.resolve(to), REPLACE_EXISTING);
  }

  private static void certificate(String name, String kind) throws Exception {
    openssl(
        "req -x509 -nodes -days 2 -newkey "
            + kind
            + " -subj /O=Lab/CN="
            + name
            + " -addext subjectAltName=IP:127.0.0.1,DNS:"
            + name
            + ".example"
            + " -keyout "
            + name
            + ".key -out "
            + name
            + ".crt");
  }

  private static void openssl(String arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(arguments.split(" ", -1)));
    command.add(0, Outside.program("openssl").toString());
    Process process =
        new ProcessBuilder(command).directory(dir.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }
}
