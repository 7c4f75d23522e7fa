package io.mibridge.gateway.set;

import io.grpc.Status;
import io.mibridge.gateway.access.Caller;
import io.mibridge.gateway.access.Grant;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.gnmi.Grants;
import io.mibridge.gateway.gnmi.SetHandler;
import io.mibridge.gateway.gnmi.Statuses;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.SetResponse;
import io.mibridge.mapping.write.Describer;
import io.mibridge.mapping.write.Operation;
import io.mibridge.mapping.write.Permit;
import io.mibridge.mapping.write.Planner;
import io.mibridge.mapping.write.WritePlan;
import io.mibridge.mapping.write.WriteRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import reactor.core.publisher.Mono;

/** Serves Set for all devices. Safe for many threads. */
public final class Sets implements SetHandler, Custody {
  private volatile Trees trees;
  private final Limits limits;
  private final Journal journal;
  private final AuditLog auditLog;
  private final Running running = new Running();
  private final Map<Device, DeviceSets> devices = new ConcurrentHashMap<>();
  private final Map<Status.Code, Long> outcomes = new ConcurrentHashMap<>();

  /** {@code disk} runs the writing of the audit file, which blocks. */
  public Sets(Trees trees, Limits limits, Journal journal, Path auditFile, Executor disk) {
    this.trees = trees;
    this.limits = limits;
    this.journal = journal;
    this.auditLog = new AuditLog(auditFile, disk);
  }

  /** With the journal and the audit log in a folder, which is not touched until a Set needs it. */
  public static Sets in(Path stateDir, Trees trees, Limits limits, Executor disk) {
    return on(new FileJournal(stateDir.resolve("journal"), disk), stateDir, trees, limits, disk);
  }

  /** With another journal, and the audit log in a folder. */
  public static Sets on(Journal journal, Path stateDir, Trees trees, Limits limits, Executor disk) {
    return new Sets(trees, limits, journal, stateDir.resolve("audit.log"), disk);
  }

  /** Plans by other mappings and MIBs from now on. A Set that has been checked keeps its own. */
  public void use(Trees reloaded) {
    trees = reloaded;
  }

  /** Takes on a device, if it is writable, and with it any undo or commit in the journal. */
  @Override
  public void attach(Device device) {
    if (device.config().writable()) {
      DeviceSets sets = new DeviceSets(device, journal, () -> trees.catalog(), auditLog, running);
      if (devices.putIfAbsent(device, sets) == null) {
        sets.start();
      }
    }
  }

  /** Lets go of a device. It completes when the device's Sets have ended, so it can be closed. */
  @Override
  public Mono<Void> detach(Device device) {
    DeviceSets sets = devices.remove(device);
    if (sets == null) {
      return Mono.empty();
    }
    sets.stop();
    return device.exclusively(turn -> Mono.fromRunnable(sets::forget));
  }

  /** Refuses Sets that have not begun, and completes when the others are accepted or undone. */
  public Mono<Void> drain() {
    return running.drain();
  }

  /** How many Sets have ended with each code. */
  public Map<Status.Code, Long> outcomes() {
    return Map.copyOf(outcomes);
  }

  /** How many audit lines went to the gateway's log because their file could not be written. */
  public long auditFailures() {
    return auditLog.failures();
  }

  @Override
  public Mono<SetResponse> set(Device device, SetRequest request, Caller caller) {
    return Mono.create(
        sink -> {
          AtomicBoolean left = new AtomicBoolean();
          sink.onCancel(() -> left.set(true));
          // The work has a subscriber of its own, so that a client cannot cut it short.
          run(device, request, caller, left::get)
              .subscribe(
                  status -> {
                    outcomes.merge(status.getCode(), 1L, Long::sum);
                    if (status.isOk()) {
                      sink.success(Operations.response(request, now(device)));
                    } else if (!left.get()) {
                      sink.error(
                          Statuses.error(
                              status.getCode(), String.valueOf(status.getDescription())));
                    }
                  },
                  sink::error);
        });
  }

  /**
   * A dry run: the PDUs that a Set would send and those of its undo, as text. It only reads, so the
   * target need not be writable. Call it off the event loops.
   */
  public Mono<String> explain(Device device, SetRequest request) {
    Trees trees = this.trees;
    Describer describer = new Describer(trees.catalog());
    return Mono.fromSupplier(
            () -> planning(Operations.of(request, trees, limits), Grant.EVERYTHING, trees))
        .flatMap(
            planning ->
                device.exclusively(
                    turn ->
                        planning
                            .apply(new Agent(device, turn, describer))
                            .map(plan -> describer.explain(plan, turn.maxVarbinds()))))
        .onErrorMap(e -> SetFailures.statusOf(Statuses.naming(device, e)).asRuntimeException());
  }

  private Mono<Status> run(Device device, SetRequest request, Caller caller, BooleanSupplier left) {
    if (!device.config().writable()) {
      return Mono.just(
          Status.PERMISSION_DENIED.withDescription(
              "target '" + device.name() + "' is not writable; that takes 'writable: true'"));
    }
    if (!running.enter()) {
      return Mono.just(SetFailures.statusOf(DeviceSets.stopping()));
    }
    AuditRecord audit = new AuditRecord(caller.name(), device.name(), "set");
    return Mono.defer(() -> submit(device, request, caller, audit, left))
        .thenReturn(Status.OK)
        .onErrorResume(e -> Mono.just(SetFailures.statusOf(Statuses.naming(device, e))))
        .flatMap(status -> auditLog.append(audit.line(status, now(device))).thenReturn(status))
        .doFinally(signal -> running.leave());
  }

  private Mono<Void> submit(
      Device device, SetRequest request, Caller caller, AuditRecord audit, BooleanSupplier left) {
    Grant grant = caller.writes(device.name());
    if (grant.nothing()) {
      throw new SetFailure(
          Status.Code.PERMISSION_DENIED,
          "%s may not write to target '%s'; see 'access' in the configuration"
              .formatted(caller.name(), device.name()));
    }
    Trees trees = this.trees;
    List<Operation> operations = Operations.of(request, trees, limits);
    audit.operations(operations);
    Command command = Command.of(request);
    audit.command(command);
    DeviceSets sets = devices.get(device);
    if (sets == null) {
      throw DeviceSets.stopping();
    }
    return sets.submit(
        new DeviceSets.Job(
            command, planning(operations, grant, trees), audit, grant.everything(), left));
  }

  private Function<Agent, Mono<WritePlan>> planning(
      List<Operation> operations, Grant grant, Trees trees) {
    Permit permit =
        grant.everything()
            ? Permit.EVERYTHING
            : Permit.of(
                operations.stream()
                    .map(Operation::tree)
                    .distinct()
                    .flatMap(tree -> Grants.matches(grant, tree).stream())
                    .toList());
    WriteRequest checked =
        WriteRequest.check(
            operations,
            trees.mappings().writeRules(),
            permit,
            limits.wildcardLeaves(),
            limits.jsonDepth());
    Planner planner = new Planner(trees.mappings().writeRules(), trees.catalog());
    return agent -> agent.resolve(view -> planner.plan(checked, view));
  }

  private static long now(Device device) {
    return device.loop().toEpoch(device.loop().now());
  }
}
