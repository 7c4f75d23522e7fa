package io.mibridge.simulator;

import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.SnmpValue.NoValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;

/** Faults in the values that reads return for the instances at or under a prefix. */
public final class ValueFaults {
  private ValueFaults() {}

  public static Fault changed(Oid prefix, UnaryOperator<SnmpValue> change) {
    return Faults.when(
        request -> request.type() != Pdu.Type.SET,
        Faults.replies(reply -> reply.withVarBinds(change(reply.varBinds(), prefix, change))));
  }

  /** The values do not decode. {@link Reply.Oddity} chooses how they look on the wire. */
  public static Fault malformed(Oid prefix) {
    return changed(prefix, value -> NoValue.MALFORMED);
  }

  /** The names do not decode. This is what a manager's decoder makes of that, not a wire form. */
  public static Fault malformedName(Oid prefix) {
    VarBind nameless = new VarBind(Oid.EMPTY, NoValue.MALFORMED);
    return Faults.replies(
        reply ->
            reply.withVarBinds(
                reply.varBinds().stream().map(v -> strikes(v, prefix) ? nameless : v).toList()));
  }

  /** Numbers go as another numeric type, cut to its width, or as decimal text. */
  public static Fault wrongType(Oid prefix, WireType type) {
    return changed(
        prefix, value -> value instanceof SnmpValue.Numeric n ? retyped(n.value(), type) : value);
  }

  /** Counters that exist but never count. */
  public static Fault stuckAtZero(Oid prefix) {
    return changed(
        prefix,
        value -> value instanceof SnmpValue.Numeric n ? new SnmpValue.Numeric(n.type(), 0) : value);
  }

  /** GETBULK gives other values each time, with no error. GET and GETNEXT are right. */
  public static Fault wrongInBulk(Oid prefix, long seed) {
    Random random = new Random(seed);
    return Faults.on(Pdu.Type.GET_BULK, changed(prefix, value -> scrambled(value, random)));
  }

  /** Each instance repeats the value first read from it until that is as old as given. */
  public static Fault cached(Oid prefix, Duration lifetime) {
    record Cached(SnmpValue value, long ticks, int starts) {}
    Map<Oid, Cached> cache = new HashMap<>();
    return (request, agent, device) -> {
      long now = device.ticks();
      int starts = device.engine().starts();
      cache
          .values()
          .removeIf(old -> old.starts != starts || (now - old.ticks) * 10 >= lifetime.toMillis());
      UnaryOperator<VarBind> remembered =
          fresh ->
              request.type() != Pdu.Type.SET && strikes(fresh, prefix)
                  ? new VarBind(
                      fresh.oid(),
                      cache.computeIfAbsent(
                              fresh.oid(), oid -> new Cached(fresh.value(), now, starts))
                          .value)
                  : fresh;
      return agent
          .handle(request)
          .map(reply -> reply.withVarBinds(reply.varBinds().stream().map(remembered).toList()));
    };
  }

  static List<VarBind> change(List<VarBind> all, Oid prefix, UnaryOperator<SnmpValue> change) {
    return all.stream()
        .map(v -> strikes(v, prefix) ? new VarBind(v.oid(), change.apply(v.value())) : v)
        .toList();
  }

  private static boolean strikes(VarBind varBind, Oid prefix) {
    return varBind.oid().startsWith(prefix) && !(varBind.value() instanceof NoValue);
  }

  private static SnmpValue retyped(long number, WireType type) {
    return switch (type) {
      case INTEGER -> SnmpValue.integer(number << Integer.SIZE >> Integer.SIZE);
      case COUNTER64 -> new SnmpValue.Numeric(type, number);
      case COUNTER32, GAUGE32, TIME_TICKS -> new SnmpValue.Numeric(type, number & 0xFFFF_FFFFL);
      case OBJECT_IDENTIFIER -> new SnmpValue.ObjectId(Oid.of(0, 0).append(number));
      default -> new SnmpValue.Binary(type, Octets.utf8(Long.toString(number)));
    };
  }

  private static SnmpValue scrambled(SnmpValue value, Random random) {
    if (value instanceof SnmpValue.Binary binary) {
      byte[] bytes = new byte[binary.octets().length()];
      random.nextBytes(bytes);
      return new SnmpValue.Binary(binary.type(), Octets.of(bytes));
    }
    return value instanceof SnmpValue.Numeric number
        ? new SnmpValue.Numeric(number.type(), random.nextInt(Integer.MAX_VALUE))
        : value;
  }
}
