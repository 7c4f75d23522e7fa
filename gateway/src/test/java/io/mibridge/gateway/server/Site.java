package io.mibridge.gateway.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.MetadataUtils;
import io.grpc.stub.StreamObserver;
import io.mibridge.gateway.config.PasswordHash;
import io.mibridge.gateway.testing.Requests;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.SubscribeResponse;
import io.mibridge.gnmi.TypedValue;
import io.mibridge.gnmi.Update;
import io.mibridge.gnmi.gNMIGrpc;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import io.mibridge.simulator.udp.Access;
import io.mibridge.simulator.udp.Agent;
import io.mibridge.simulator.udp.SimulatorServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A real gateway, its files and one simulated router, on loopback. The test does the watching. */
final class Site implements AutoCloseable {
  static final String COMMUNITY = "marker-community";
  static final String PASSWORD = "marker-password";
  static final String DESCRIPTION = "/interfaces/interface[name=eth1]/config/description";
  static final String HASH = PasswordHash.of(PASSWORD, 1000).encoded();

  record Page(int status, String headers, String body) {}

  /** A subscription that has synced, and how it ends. */
  record Stream(CompletableFuture<Status> end) {
    Status.Code ending() throws Exception {
      return end.get(1, TimeUnit.MINUTES).getCode();
    }
  }

  final Router router = RouterModel.edge(2, 0).start("r", Device::realMillis);
  final Agent agent;
  final Path dir;
  Gateway gateway;
  Reloader reloader;
  ManagedChannel channel;
  private final SimulatorServer simulator = new SimulatorServer();

  Site(Path dir) throws IOException {
    this.dir = dir;
    agent = simulator.serve(router.device(), Access.communities(COMMUNITY, COMMUNITY));
  }

  /** Writes the listeners, the defaults that make any target the router, and more. */
  void configure(String more) throws IOException {
    Files.writeString(
        dir.resolve("mibridge.yaml"),
        """
        gnmi: {listen: "127.0.0.1:0", insecure: true}
        admin: {listen: "127.0.0.1:0"}
        traps: {listen: "127.0.0.1:0"}
        defaults: {credentials: c, port: %s, timeout: 30s}
        """
                .formatted(agent.address().getPort())
            + (more.contains("credentials:")
                ? ""
                : "credentials: {c: {version: v2c, community: " + COMMUNITY + "}}\n")
            + more);
  }

  void start(String more) throws IOException {
    configure(more);
    ConfigFiles files = new ConfigFiles(dir.resolve("mibridge.yaml"), Map.of());
    gateway = Gateway.start(files.load());
    reloader = new Reloader(files, gateway);
    channel = NettyChannelBuilder.forAddress(gateway.gnmiAddress()).usePlaintext().build();
  }

  void change(String more) throws IOException {
    configure(more);
    notice();
  }

  /** The look that sees a change, and the one that finds it complete. */
  void notice() {
    reloader.look();
    reloader.look();
  }

  gNMIGrpc.gNMIFutureStub gnmi() {
    return gNMIGrpc.newFutureStub(channel).withDeadlineAfter(1, TimeUnit.MINUTES);
  }

  static SetRequest.Builder describe(String target, String text) {
    return SetRequest.newBuilder()
        .setPrefix(Requests.target(target))
        .addUpdate(
            Update.newBuilder()
                .setPath(Requests.path(DESCRIPTION))
                .setVal(TypedValue.newBuilder().setStringVal(text)));
  }

  Stream subscribe(String user, String target, String path) throws Exception {
    Metadata login = new Metadata();
    login.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), basic(user));
    CompletableFuture<Boolean> synced = new CompletableFuture<>();
    CompletableFuture<Status> end = new CompletableFuture<>();
    gNMIGrpc
        .newStub(channel)
        .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(login))
        .subscribe(
            new StreamObserver<>() {
              @Override
              public void onNext(SubscribeResponse response) {
                if (response.getSyncResponse()) {
                  synced.complete(true);
                }
              }

              @Override
              public void onError(Throwable failure) {
                synced.completeExceptionally(failure);
                end.complete(Status.fromThrowable(failure));
              }

              @Override
              public void onCompleted() {
                end.complete(Status.OK);
              }
            })
        .onNext(Requests.subscribe(Requests.list(target, Requests.onChange(path))));
    synced.get(1, TimeUnit.MINUTES);
    return new Stream(end);
  }

  Page get(String path) throws IOException {
    return send("GET " + path + " HTTP/1.1\r\nHost: localhost");
  }

  Page get(String path, String user) throws IOException {
    return send("GET " + path + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: " + basic(user));
  }

  Page send(String head) throws IOException {
    try (Socket socket = connect()) {
      socket.getOutputStream().write((head + "\r\n\r\n").getBytes(UTF_8));
      String[] parts =
          new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
      return new Page(Integer.parseInt(parts[0].substring(9, 12)), parts[0], parts[1]);
    }
  }

  Socket connect() throws IOException {
    InetSocketAddress admin = gateway.adminAddress();
    Socket socket = new Socket(admin.getAddress(), admin.getPort());
    socket.setSoTimeout(60_000);
    return socket;
  }

  double metric(String series) throws IOException {
    return get("/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith("mibridge_" + series + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no series " + series));
  }

  static void await(BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError("the condition never held");
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
    }
  }

  @Override
  public void close() throws IOException {
    channel.shutdownNow();
    gateway.close();
    simulator.close();
  }

  private static String basic(String user) {
    return "Basic " + Base64.getEncoder().encodeToString((user + ":" + PASSWORD).getBytes(UTF_8));
  }
}
