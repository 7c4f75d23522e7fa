package io.mibridge.gateway.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Channel;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.mibridge.gateway.access.EchoServer.Stream;
import io.mibridge.gateway.config.ConfigLoader;
import io.mibridge.gateway.config.GatewayConfig;
import io.mibridge.gateway.config.PasswordHash;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuthenticatorTest {
  private static final String USERS =
      """
      access:
        users:
          alice: {password-hash: %s, roles: [watch, ports]}
          bob: {password-hash: %s, roles: watch}
        roles:
          watch:
            - {allow: read, targets: ['edge-?', '*.lab.*'], paths: ['mib:/IF-MIB/', /system]}
            - {allow: read, targets: core}
          ports: {allow: write, targets: 'edge-*', paths: 'openconfig-interfaces:/interfaces/interface[name=e0/1]'}
      """
          .formatted(
              PasswordHash.of("a:pass", 1000).encoded(), PasswordHash.of("b", 1000).encoded());

  private final BlockingQueue<Runnable> hashes = new ArrayBlockingQueue<>(3);
  private final AtomicLong now = new AtomicLong(Long.MAX_VALUE - 1);
  private Authenticator authenticator = authenticator("127.0.0.1:0", USERS);
  private EchoServer server;

  @AfterEach
  void stop() {
    if (server != null) {
      server.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1:0,false,writes",
    "[::1]:0,false,writes",
    "0.0.0.0:0,false,reads",
    "192.0.2.1:0,false,reads",
    "0.0.0.0:0,true,writes"
  })
  void withoutUsersOnlyLoopbackTakesSets(String listen, boolean allowed, String access)
      throws Exception {
    Channel channel =
        serve(authenticator(listen, "access: {allow-anonymous-set: " + allowed + "}"));

    assertThat(new Stream(channel).ask()).isEqualTo("anonymous " + access);
  }

  @Test
  void aTargetsOwnListenerIsJudgedByItself() throws Exception {
    Channel channel = serve(authenticator("127.0.0.1:0", "").on(new InetSocketAddress(0)));

    assertThat(new Stream(channel).ask()).isEqualTo("anonymous reads");
  }

  @Test
  void aCallWaitsForItsHashWhileOthersGoOn() throws Exception {
    Channel channel = serve(authenticator);
    Stream first =
        new Stream(channel, "username", "alice", "password", "a:pass").send().send().finish();
    Stream second = new Stream(channel, "authorization", basic("alice", "a:pass")).finish();

    assertThat(new Stream(channel, "username", "", "password", "").next())
        .isEqualTo("UNAUTHENTICATED");
    hashes.poll(60, TimeUnit.SECONDS).run();

    assertThat(List.of(first.next(), first.next(), first.next()))
        .containsExactly("alice writes", "alice writes", "OK");
    assertThat(second.next()).isEqualTo("OK");
    assertThat(new Stream(channel, "username", "alice", "password", "a:pass").ask())
        .isEqualTo("alice writes");
    assertThat(hashes).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"alice,b", "alice,''", "nobody,b", "nobody,a:pass", "Alice,a:pass"})
  void wrongLoginsAreRefusedAlike(String user, String password) throws Exception {
    Stream stream = new Stream(serve(authenticator), "username", user, "password", password).send();
    hashes.poll(60, TimeUnit.SECONDS).run();

    assertThat(stream.next()).isEqualTo("UNAUTHENTICATED");
    assertThat(authenticator.refused(Refusal.WRONG_LOGIN)).isEqualTo(1);
  }

  @Test
  void streamsAreLimitedAndGivenBackHoweverTheyEnd() throws Exception {
    authenticator = authenticator("127.0.0.1:0", USERS + "limits: {streams-per-client: 1}");
    assertThat(List.of(login("bob", "b", 1), login("alice", "a:pass", 1)))
        .containsExactly("bob", "alice");
    Channel channel = serve(authenticator);
    String[] bob = {"username", "bob", "password", "b"};
    Stream first = new Stream(channel, bob);
    assertThat(first.ask()).isEqualTo("bob reads");

    assertThat(new Stream(channel, bob).ask()).isEqualTo("RESOURCE_EXHAUSTED");
    assertThat(new Stream(channel, "username", "alice", "password", "a:pass").ask())
        .isEqualTo("alice writes");
    assertThat(first.finish().next()).isEqualTo("OK");
    admitted(channel, bob).cancel();
    admitted(channel, bob).cancel();
  }

  @Test
  void guessesAtOneUserRunOutEvenForTheRightPassword() {
    assertThat(login("bob", "b", 1)).isEqualTo("bob");
    for (int i = 0; i < Passwords.USER_BURST; i++) {
      assertThat(login("bob", "guess" + i, 1)).isEqualTo("UNAUTHENTICATED");
    }

    assertThat(login("bob", "b", 1)).isEqualTo("RESOURCE_EXHAUSTED");
    assertThat(login("bob", "b", 2)).isEqualTo("bob");
    assertThat(login("alice", "a:pass", 1)).isEqualTo("alice");
    now.addAndGet(Passwords.USER_REFILL.toNanos() - 1);
    assertThat(login("bob", "b", 1)).isEqualTo("RESOURCE_EXHAUSTED");
    now.incrementAndGet();
    assertThat(login("bob", "b", 1)).isEqualTo("bob");
  }

  @Test
  void guessesAtManyUsersRunOutAndLeaveNoFreeOracle() {
    assertThat(login("bob", "b", 1)).isEqualTo("bob");
    for (int i = 0; i < Passwords.ADDRESS_BURST; i++) {
      assertThat(login("user" + i, "x", 1)).isEqualTo("UNAUTHENTICATED");
    }

    assertThat(login("alice", "a:pass", 1)).isEqualTo("RESOURCE_EXHAUSTED");
    assertThat(login("bob", "b", 1)).isEqualTo("bob");
    for (int i = 0; i < Passwords.USER_BURST; i++) {
      assertThat(login("bob", "guess" + i, 1)).isEqualTo("RESOURCE_EXHAUSTED");
    }
    assertThat(login("bob", "b", 1)).isEqualTo("RESOURCE_EXHAUSTED");
  }

  @Test
  void aFullHashingQueueRefusesAtOnce() {
    for (int i = 0; i < 3; i++) {
      assertThat(authenticator.login(basic("bob", "x" + i), address(1))).isNotDone();
    }

    assertThat(login("bob", "b", 2)).isEqualTo("UNAVAILABLE");
    assertThat(login("bob", "b", 2)).isEqualTo("bob");
  }

  @Test
  void grantsJoinTheRulesThatMatchATarget() {
    assertThat(login("alice", "a:pass", 1)).isEqualTo("alice");
    Caller alice = authenticator.login(basic("alice", "a:pass"), address(1)).join();
    String port = "openconfig:/interfaces/interface[name=e0/1]";

    assertThat(alice.reads("edge-1").prefixes())
        .containsExactly("mib:/IF-MIB", port, "openconfig:/system");
    assertThat(alice.writes("edge-1")).isEqualTo(Grant.of(List.of(port)));
    assertThat(alice.reads("edge-10")).isEqualTo(Grant.of(List.of(port)));
    assertThat(alice.reads("a.la.lab.b").prefixes())
        .containsExactly("mib:/IF-MIB", "openconfig:/system");
    assertThat(alice.reads("core")).isEqualTo(Grant.EVERYTHING);
    assertThat(
            List.of(
                alice.writes("core"),
                alice.reads("core2"),
                alice.reads("xedge-1"),
                alice.reads("a-lab-b"),
                alice.reads("*")))
        .containsOnly(Grant.NOTHING);
  }

  /** The server frees a place just after the client sees the call end, so this asks again. */
  private static Stream admitted(Channel channel, String[] headers) throws InterruptedException {
    for (int i = 0; i < 1000; i++) {
      Stream stream = new Stream(channel, headers);
      if (!"RESOURCE_EXHAUSTED".equals(stream.ask())) {
        return stream;
      }
    }
    throw new AssertionError("the place was never given back");
  }

  private String login(String user, String password, int host) {
    CompletableFuture<Caller> result = authenticator.login(basic(user, password), address(host));
    while (!hashes.isEmpty()) {
      hashes.remove().run();
    }
    return result
        .thenApply(Caller::name)
        .exceptionally(failure -> Status.fromThrowable(failure).getCode().name())
        .getNow("waiting");
  }

  private static InetSocketAddress address(int host) {
    return new InetSocketAddress("127.0.0." + host, 1);
  }

  private static String basic(String user, String password) {
    return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
  }

  private Channel serve(ServerInterceptor guard) throws IOException {
    server = new EchoServer(guard, null);
    return server.connect(InsecureChannelCredentials.create());
  }

  private Authenticator authenticator(String listen, String rest) {
    String text =
        "gnmi: {listen: '" + listen + "', insecure: true}\ncredentials: {}\ntargets: {}\n";
    GatewayConfig config = ConfigLoader.load(text + rest, Path.of(""), Map.of());
    return new Authenticator(
        config,
        hash -> {
          if (!hashes.offer(hash)) {
            throw new RejectedExecutionException();
          }
        },
        now::get);
  }
}
