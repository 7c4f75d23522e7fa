package io.mibridge.simulator;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An SNMP agent with no socket, thread or timer: a request goes in, and a reply or silence comes
 * out. Safe for many threads. Faults and listeners run on the caller's thread, under this object's
 * lock.
 */
public final class Device {
  public static final Oid SYS_UP_TIME = Oid.parse("1.3.6.1.2.1.1.3.0");
  public static final Oid COLD_START = Oid.parse("1.3.6.1.6.3.1.1.5.1");

  /** Leaves room in a UDP datagram for the longest SNMPv3 header. */
  private static final int DEFAULT_MAX_SIZE = 65_000;

  /** What a restart does besides zeroing sysUpTime and the moving counters. */
  public enum Restart {
    /** Every context goes back to its image, as with an unsaved configuration. */
    FORGET_CHANGES,
    /** snmpEngineBoots goes back to 1, where it should rise. */
    RESET_BOOTS,
    NEW_ENGINE_ID,
    NO_COLD_START
  }

  /**
   * The state of the SNMPv3 engine.
   *
   * @param starts rises at every restart
   * @param identity rises when the engine id changes
   */
  public record Engine(int starts, int boots, int identity) {}

  private final LongSupplier millis;
  private final Map<String, Store> contexts = new HashMap<>(2);
  private final Store store;
  private final List<Fault> faults = new CopyOnWriteArrayList<>();
  private final List<Consumer<Notification>> listeners = new CopyOnWriteArrayList<>();
  private final List<Runnable> restartActions = new ArrayList<>(1);
  private RequestLog log = new RequestLog(1000);
  private @Nullable Schema schema;
  private Writer writer = new SameTypeWriter();
  private int maxSize = DEFAULT_MAX_SIZE;
  private long startedAt;
  private Engine engine = new Engine(1, 1, 0);

  /** A device that has just started. {@code millis} is any steady clock, real or virtual. */
  public Device(Image image, LongSupplier millis) {
    this.millis = millis;
    this.startedAt = millis.getAsLong();
    this.store = new Store(this, image);
    contexts.put("", store);
  }

  /** A steady real clock. */
  public static long realMillis() {
    return System.nanoTime() / 1_000_000;
  }

  /** Empty for silence. The caller is the one to honour {@link Reply#delay}. */
  public synchronized Optional<Reply> handle(Pdu request) {
    log.add(request);
    Fault.Agent agent = this::answer;
    for (Fault fault : faults) {
      Fault.Agent inner = agent;
      agent = asked -> fault.handle(asked, inner, this);
    }
    return agent.handle(request);
  }

  private Optional<Reply> answer(Pdu request) {
    Store context = contexts.get(request.context());
    if (context == null || (request.v1() && request.type() == Pdu.Type.GET_BULK)) {
      return Optional.empty();
    }
    if (request.type() != Pdu.Type.SET) {
      return Optional.of(new Reads(context, schema, request, ticks(), maxSize).answer());
    }
    if (BerSize.message(request.varBinds()) > maxSize) {
      return Optional.of(Reply.error(request, Status.TOO_BIG, 0));
    }
    try {
      writer.set(context, request.varBinds());
      return Optional.of(Reply.of(request.varBinds()));
    } catch (Writer.Refusal refusal) {
      return Optional.of(refusal.replyTo(request));
    }
  }

  /** The instances of the default context. */
  public Store store() {
    return store;
  }

  /** Adds or replaces a context. A request for one that does not exist gets no answer. */
  public synchronized Store addContext(String name, Image image) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("the default context cannot be replaced");
    }
    Store context = new Store(this, image);
    contexts.put(name, context);
    return context;
  }

  /** From now on, SETs go to this writer, and the schema tells objects from instances. */
  public synchronized void implement(Schema modules, Writer sets) {
    this.schema = modules;
    this.writer = sets;
  }

  /** Cuts GETBULK replies to this many bytes, and answers tooBig for any other that is longer. */
  public synchronized void limitMessageSize(int bytes) {
    this.maxSize = bytes;
  }

  synchronized int maxSize() {
    return maxSize;
  }

  public synchronized RequestLog log() {
    return log;
  }

  /** Starts a new log that keeps so many requests. The first one keeps 1,000. */
  public synchronized void keepRequests(int count) {
    log = new RequestLog(count);
  }

  /** Adds a fault in front of those already there. The result takes it out again. */
  public synchronized Injected inject(Fault fault) {
    int position =
        fault.isInnermost()
            ? (int) faults.stream().filter(Fault::isInnermost).count()
            : faults.size();
    faults.add(position, fault);
    return () -> faults.remove(fault);
  }

  /** A fault in force. */
  public interface Injected extends AutoCloseable {
    @Override
    void close();
  }

  public void clearFaults() {
    faults.clear();
  }

  /** Whether nothing at all leaves the device, not even an SNMPv3 report. */
  public boolean isSilent() {
    return faults.contains(Faults.silence());
  }

  public void onNotification(Consumer<Notification> listener) {
    listeners.add(listener);
  }

  public void removeListener(Consumer<Notification> listener) {
    listeners.remove(listener);
  }

  public void emit(Oid notification, List<VarBind> varBinds) {
    emit("", notification, varBinds);
  }

  public synchronized void emit(String context, Oid notification, List<VarBind> varBinds) {
    List<Notification> sent = List.of(new Notification(notification, upTime(), context, varBinds));
    for (Fault fault : faults) {
      sent = sent.stream().flatMap(one -> fault.emit(one).stream()).toList();
    }
    sent.forEach(one -> listeners.forEach(listener -> listener.accept(one)));
  }

  /** Hundredths of a second since the last start. Unlike sysUpTime, it never wraps or jumps. */
  public synchronized long ticks() {
    return (millis.getAsLong() - startedAt) / 10;
  }

  /** The value of sysUpTime.0. */
  public long upTime() {
    return store.get(SYS_UP_TIME) instanceof SnmpValue.Numeric number
        ? number.value()
        : ticks() & 0xFFFF_FFFFL;
  }

  /** Moves sysUpTime alone, for instance to just before its wrap. */
  public synchronized void setUpTime(long upTime) {
    store.put(SYS_UP_TIME, new Cell.Moving(WireType.TIME_TICKS, upTime, 100, ticks(), true));
  }

  /** Makes it as if the device had started earlier: sysUpTime and the counters all advance. */
  public synchronized void age(Duration more) {
    startedAt -= more.toMillis();
  }

  public synchronized Engine engine() {
    return engine;
  }

  /** Runs after each restart, before the coldStart trap. */
  public synchronized void onRestart(Runnable action) {
    restartActions.add(action);
  }

  /** Restarts in no time, and sends coldStart. */
  public synchronized void restart(Restart... options) {
    Set<Restart> chosen = Set.of(options);
    startedAt = millis.getAsLong();
    contexts.values().forEach(context -> context.restart(chosen.contains(Restart.FORGET_CHANGES)));
    boolean newId = chosen.contains(Restart.NEW_ENGINE_ID);
    engine =
        new Engine(
            engine.starts() + 1,
            newId || chosen.contains(Restart.RESET_BOOTS) ? 1 : engine.boots() + 1,
            engine.identity() + (newId ? 1 : 0));
    restartActions.forEach(Runnable::run);
    if (!chosen.contains(Restart.NO_COLD_START)) {
      emit(COLD_START, List.of());
    }
  }
}
