package io.mibridge.simulator;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.util.List;

/**
 * A request to a device.
 *
 * @param v1 whether it came as SNMPv1; v2c and v3 behave alike
 * @param context empty for the default context
 */
public record Pdu(
    Type type,
    boolean v1,
    String context,
    int nonRepeaters,
    int repetitions,
    List<VarBind> varBinds) {

  public enum Type {
    GET,
    GET_NEXT,
    GET_BULK,
    SET
  }

  public static Pdu get(List<Oid> oids) {
    return new Pdu(Type.GET, false, "", 0, 0, unbound(oids));
  }

  public static Pdu getNext(List<Oid> oids) {
    return new Pdu(Type.GET_NEXT, false, "", 0, 0, unbound(oids));
  }

  public static Pdu getBulk(int nonRepeaters, int repetitions, List<Oid> oids) {
    return new Pdu(Type.GET_BULK, false, "", nonRepeaters, repetitions, unbound(oids));
  }

  public static Pdu set(List<VarBind> varBinds) {
    return new Pdu(Type.SET, false, "", 0, 0, List.copyOf(varBinds));
  }

  public Pdu asV1() {
    return new Pdu(type, true, context, nonRepeaters, repetitions, varBinds);
  }

  public Pdu inContext(String name) {
    return new Pdu(type, v1, name, nonRepeaters, repetitions, varBinds);
  }

  public Pdu withVarBinds(List<VarBind> others) {
    return new Pdu(type, v1, context, nonRepeaters, repetitions, others);
  }

  public List<Oid> oids() {
    return varBinds.stream().map(VarBind::oid).toList();
  }

  private static List<VarBind> unbound(List<Oid> oids) {
    return oids.stream().map(oid -> new VarBind(oid, SnmpValue.NoValue.NULL)).toList();
  }
}
