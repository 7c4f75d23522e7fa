package io.mibridge.gateway.snmp.wire;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.util.List;

/** Why an SNMPv3 engine refuses a message, by the counter that its report names. */
enum UsmReport {
  SECURITY_LEVEL(
      "1.3.6.1.6.3.15.1.1.1",
      "does not allow this security level for the user: compare auth and privacy with the device"),
  TIME_WINDOW("1.3.6.1.6.3.15.1.1.2", "keeps saying that the request is outside its time window"),
  UNKNOWN_USER("1.3.6.1.6.3.15.1.1.3", "does not know the user"),
  UNKNOWN_ENGINE("1.3.6.1.6.3.15.1.1.4", "keeps refusing the engine id that it announced"),
  WRONG_DIGEST("1.3.6.1.6.3.15.1.1.5", "says that the auth password or protocol is wrong"),
  DECRYPTION("1.3.6.1.6.3.15.1.1.6", "says that the privacy password or protocol is wrong"),
  UNAVAILABLE_CONTEXT("1.3.6.1.6.3.12.1.4", "cannot serve the context now"),
  UNKNOWN_CONTEXT("1.3.6.1.6.3.12.1.5", "does not know the context"),
  SECURITY_MODEL("1.3.6.1.6.3.11.2.1.1", "does not support USM"),
  INVALID_MESSAGE("1.3.6.1.6.3.11.2.1.2", "finds the message invalid"),
  NO_HANDLER("1.3.6.1.6.3.11.2.1.3", "has no handler for this type of request"),
  /** Last, since its empty OID is a prefix of all. */
  OTHER("", "refuses the request with a report of an unknown kind");

  private final String counter;
  private final String complaint;

  UsmReport(String counter, String complaint) {
    this.counter = counter;
    this.complaint = complaint;
  }

  static UsmReport of(List<VarBind> varBinds) {
    for (UsmReport report : values()) {
      if (!varBinds.isEmpty() && varBinds.get(0).oid().startsWith(Oid.parse(report.counter))) {
        return report;
      }
    }
    return OTHER;
  }

  /** A predicate whose subject is the agent. */
  String complaint() {
    return complaint;
  }

  VarBind varBind(long count) {
    return new VarBind(
        Oid.parse(counter).append(0),
        new SnmpValue.Numeric(WireType.COUNTER32, count & 0xffff_ffffL));
  }
}
