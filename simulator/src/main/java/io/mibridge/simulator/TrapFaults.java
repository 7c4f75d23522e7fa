package io.mibridge.simulator;

import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.net.Inet4Address;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;

/** Faults of a notification sender. */
public final class TrapFaults {
  /** snmpTrapAddress.0, which is also the agent-addr of an SNMPv1 trap. */
  public static final Oid TRAP_ADDRESS = Oid.parse("1.3.6.1.6.3.18.1.3.0");

  private TrapFaults() {}

  /** Sends any number of notifications in place of each. */
  public static Fault rewritten(Function<Notification, List<Notification>> change) {
    return new Fault() {
      @Override
      public Optional<Reply> handle(Pdu request, Agent agent, Device device) {
        return agent.handle(request);
      }

      @Override
      public List<Notification> emit(Notification notification) {
        return change.apply(notification);
      }
    };
  }

  /** Sends each notification so many times: 0 for none, thousands for a storm. */
  public static Fault copies(int count) {
    return rewritten(notification -> Collections.nCopies(count, notification));
  }

  public static Fault loss(double probability, long seed) {
    Random random = new Random(seed);
    return rewritten(one -> random.nextDouble() < probability ? List.of() : List.of(one));
  }

  /** Varbinds under the prefix carry this value, such as the state that was left. */
  public static Fault carrying(Oid prefix, SnmpValue value) {
    return rewritten(
        one -> List.of(one.withVarBinds(ValueFaults.change(one.varBinds(), prefix, v -> value))));
  }

  /** Varbinds under the prefix are left out. */
  public static Fault without(Oid prefix) {
    return rewritten(
        one ->
            List.of(
                one.withVarBinds(
                    one.varBinds().stream().filter(v -> !v.oid().startsWith(prefix)).toList())));
  }

  /** Each notification names this address as its origin, as a relayed one does. */
  public static Fault namingOrigin(Inet4Address origin) {
    SnmpValue address = new SnmpValue.Binary(WireType.IP_ADDRESS, Octets.of(origin.getAddress()));
    VarBind named = new VarBind(TRAP_ADDRESS, address);
    return rewritten(
        one ->
            List.of(
                one.withVarBinds(
                    Stream.concat(one.varBinds().stream(), Stream.of(named)).toList())));
  }
}
