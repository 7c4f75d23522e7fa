package io.mibridge.simulator;

import io.mibridge.mapping.smi.VarBind;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A device's answer.
 *
 * @param errorIndex the varbind that the error concerns, counted from 1; 0 for none
 * @param delay how long the carrier must hold the reply back
 * @param oddities what the carrier must do wrong
 */
public record Reply(
    Status status, int errorIndex, List<VarBind> varBinds, Duration delay, Set<Oddity> oddities) {

  /** Faults that only exist on a wire. */
  public enum Oddity {
    FROM_ANOTHER_PORT,
    SENT_TWICE,
    /** The datagram lacks its last bytes. */
    CUT_SHORT,
    /** SNMPv1 and v2c only. */
    WRONG_REQUEST_ID,
    /** The request id has needless leading bytes. SNMPv1 and v2c only. */
    PADDED_REQUEST_ID,
    /** A MALFORMED value goes as an INTEGER of no bytes, not as a Counter32 of 40 bits. */
    MALFORMED_AS_EMPTY_INTEGER,
    /** A MALFORMED value goes as an OID of no bytes. */
    MALFORMED_AS_EMPTY_OID,
    /** A MALFORMED value goes with a tag that SNMP does not have. */
    MALFORMED_AS_UNKNOWN_TAG
  }

  public static Reply of(List<VarBind> varBinds) {
    return new Reply(Status.NO_ERROR, 0, varBinds, Duration.ZERO, Set.of());
  }

  /** An error in the form that the request's version calls for. */
  public static Reply error(Pdu request, Status status, int errorIndex) {
    boolean bare = status == Status.TOO_BIG && !request.v1();
    return new Reply(
        request.v1() ? status.forV1() : status,
        errorIndex,
        bare ? List.of() : request.varBinds(),
        Duration.ZERO,
        Set.of());
  }

  public Reply withVarBinds(List<VarBind> others) {
    return new Reply(status, errorIndex, others, delay, oddities);
  }

  public Reply delayedBy(Duration more) {
    return new Reply(status, errorIndex, varBinds, delay.plus(more), oddities);
  }

  public Reply with(Oddity oddity) {
    Set<Oddity> all = EnumSet.of(oddity);
    all.addAll(oddities);
    return new Reply(status, errorIndex, varBinds, delay, all);
  }

  /** The length in bytes of this reply as a v2c message, give or take its header. */
  public int size() {
    return BerSize.message(varBinds);
  }
}
