package io.mibridge.gateway.set;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.mibridge.gateway.access.Caller;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.feed.Stagger;
import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.Secret;
import io.mibridge.gateway.snmp.SnmpSession;
import io.mibridge.gateway.testing.SimulatedSession;
import io.mibridge.gateway.testing.VirtualLoop;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.SetResponse;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.schema.Origin;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import io.mibridge.simulator.Pdu;
import io.mibridge.simulator.RowPolicy;
import io.mibridge.simulator.router.Part;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import reactor.core.publisher.Mono;

/** Set, the device layer and a simulated router, with no socket or thread, in virtual time. */
final class Bench {
  static final Trees TREES = Trees.load(Mibs.builtIn(), List.of(), List.of());
  static final RouterModel EDGE = RouterModel.edge(4, 2);
  static final RouterModel TE = model(Part.TE, RowPolicy.Strictness.NO_DANGLING_POINTERS);
  static final RouterModel MPLS = model(Part.MPLS_TE, RowPolicy.Strictness.NO_DANGLING_POINTERS);

  final VirtualLoop loop = new VirtualLoop();
  final Router router;
  final Path folder;

  /** The journal's entries. Each call takes a little virtual time. */
  final Map<String, String> journal = new HashMap<>();

  /** Why the journal cannot be written; null if it can. */
  String journalFault;

  /** Counts SETs and writes to the journal, as they start and as they end. */
  int steps;

  Trees trees = TREES;
  Caller caller = Caller.anonymous(true);
  boolean writable = true;
  boolean v1;
  Device device;
  Sets sets;

  Bench(RouterModel model, Path folder) {
    this.router = model.start("r1", loop::millis);
    this.folder = folder;
    restart();
  }

  static RouterModel model(Part part, RowPolicy.Strictness... strictness) {
    return RouterModel.backbone(EnumSet.of(part), strictness);
  }

  /** Kills the gateway and starts another, with the same journal. */
  void restart() {
    loop.forget();
    Secret community = new Secret("marker-community");
    Credentials.Version version = v1 ? Credentials.Version.V1 : Credentials.Version.V2C;
    Credentials credentials = new Credentials.Community(version, community, community, community);
    TargetConfig config =
        TargetConfig.builder("r1", "127.0.0.1", credentials).writable(writable).build();
    device = new Device(config, new Session(), loop, trees, Limits.DEFAULTS, new Stagger());
    sets =
        new Sets(
            trees,
            Limits.DEFAULTS,
            new MemoryJournal(),
            folder.resolve("audit.log"),
            Runnable::run);
    sets.attach(device);
  }

  io.mibridge.simulator.Device agent() {
    return router.device();
  }

  CompletableFuture<SetResponse> begin(SetRequest request) {
    return sets.set(device, request, caller).toFuture();
  }

  <T> T await(CompletableFuture<T> future) {
    loop.runUntil(future::isDone);
    return future.join();
  }

  Status outcome(CompletableFuture<SetResponse> set) {
    return await(set.handle((ok, e) -> e == null ? Status.OK : Status.fromThrowable(e)));
  }

  Status set(SetRequest request) {
    return outcome(begin(request));
  }

  void accept(SetRequest request) {
    assertThat(set(request)).isEqualTo(Status.OK);
  }

  /** Checks that a Set fails and changes nothing, and gives its message. */
  String fail(Status.Code code, SetRequest request) {
    SortedMap<Oid, SnmpValue> before = settings();
    Status status = set(request);
    assertThat(status.getCode()).as("%s", status).isEqualTo(code);
    assertThat(settings()).isEqualTo(before);
    return status.getDescription();
  }

  /** As {@link #fail}, before any SET is sent. */
  String refuse(Status.Code code, SetRequest request) {
    long sent = agent().log().count(Pdu.Type.SET);
    String message = fail(code, request);
    assertThat(agent().log().count(Pdu.Type.SET)).isEqualTo(sent);
    return message;
  }

  /** Every writable instance, straight from the agent. A TestAndIncr is not a setting. */
  SortedMap<Oid, SnmpValue> settings() {
    SortedMap<Oid, SnmpValue> values = new TreeMap<>(agent().store().fixedValues());
    values
        .keySet()
        .removeIf(
            oid -> {
              var object = router.schema().objectOf(oid);
              return object == null
                  || !object.access().isWritable()
                  || object.requireSyntax().is("TestAndIncr");
            });
    return values;
  }

  /** The SETs that reached the agent, each as the names of its objects. */
  List<List<String>> pdus() {
    return agent().log().sets().stream()
        .map(pdu -> pdu.oids().stream().map(oid -> router.schema().objectOf(oid).name()).toList())
        .toList();
  }

  Query query(String path) {
    Tree tree = trees.of(Origin.parse(Requests.path(path).getOrigin()));
    DataPath parsed = DataPath.parse(path.substring(path.indexOf('/')));
    return new Query(tree, PathMatcher.match(tree, parsed, 10_000));
  }

  /** The values that a Get of a path gives, through the device layer. */
  CompletableFuture<List<String>> beginGet(String path) {
    return device
        .read(List.of(query(path)), false)
        .collectList()
        .map(pieces -> texts(pieces.stream().flatMap(it -> it.entries().stream()).toList()))
        .toFuture();
  }

  List<String> get(String path) {
    return await(beginGet(path));
  }

  static List<String> texts(List<Entry> entries) {
    List<String> texts = new ArrayList<>();
    for (Entry entry : entries) {
      for (int slot = 0; slot < entry.slots(); slot++) {
        Value value = entry.current(slot);
        if (value != null) {
          texts.add(value.text());
        }
      }
    }
    return texts;
  }

  private final class Session implements SnmpSession {
    private final SnmpSession wire = new SimulatedSession(agent(), loop, v1);

    @Override
    public Mono<Response> send(Request request, Duration timeout) {
      int step = request instanceof Request.Set ? 1 : 0;
      return wire.send(request, timeout)
          .doOnSubscribe(
              subscription -> {
                steps += step;
                loop.schedule(() -> steps += step, SimulatedSession.ONE_WAY.toNanos() + 1);
              });
    }

    @Override
    public void close() {}
  }

  private final class MemoryJournal implements Journal {
    @Override
    public Mono<String> read(String name) {
      return Mono.fromSupplier(() -> journal.get(name));
    }

    @Override
    public Mono<Void> write(String name, String entry) {
      return later(() -> journal.put(name, entry));
    }

    @Override
    public Mono<Void> clear(String name) {
      return later(() -> journal.remove(name));
    }

    private Mono<Void> later(Runnable change) {
      return Mono.create(
          sink -> {
            steps++;
            loop.schedule(
                () -> {
                  steps++;
                  if (journalFault == null) {
                    change.run();
                    loop.schedule(sink::success, 1);
                  } else {
                    sink.error(new IllegalStateException(journalFault));
                  }
                },
                1_000_000);
          });
    }
  }
}
