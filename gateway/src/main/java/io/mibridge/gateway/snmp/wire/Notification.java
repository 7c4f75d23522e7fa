package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Trap;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.snmp4j.asn1.BER;

/**
 * A decoded trap or inform, not yet attributed.
 *
 * @param origin the address that it names as its source, if that could be a device's
 * @param inform the PDU to acknowledge; null for a trap
 */
record Notification(
    Oid oid,
    long upTime,
    List<VarBind> varBinds,
    @Nullable InetAddress origin,
    @Nullable Pdu inform) {
  private static final Oid SYS_UP_TIME = Oid.parse("1.3.6.1.2.1.1.3.0");
  private static final Oid TRAP_OID = Oid.parse("1.3.6.1.6.3.1.1.4.1.0");
  private static final Oid GENERIC_TRAPS = Oid.parse("1.3.6.1.6.3.1.1.5");
  private static final Oid TRAP_ADDRESS = Oid.parse("1.3.6.1.6.3.18.1.3.0");
  private static final Oid TRAP_COMMUNITY = Oid.parse("1.3.6.1.6.3.18.1.4");
  private static final int ENTERPRISE_SPECIFIC = 6;

  /** Takes sysUpTime.0 and snmpTrapOID.0 wherever they stand. */
  static Notification read(Pdu pdu, VarBindDecoder decoder) throws MalformedException {
    if (pdu.type() != Pdu.TRAP && pdu.type() != Pdu.INFORM) {
      throw new MalformedException("it is not a notification");
    }
    Oid oid = null;
    long upTime = -1;
    List<VarBind> rest = new ArrayList<>();
    for (VarBind varBind : decoder.decode(pdu.varBinds())) {
      if (varBind.oid().equals(TRAP_OID)) {
        oid = oid == null && varBind.value() instanceof SnmpValue.ObjectId id ? id.oid() : oid;
      } else if (varBind.oid().equals(SYS_UP_TIME)) {
        if (upTime < 0 && varBind.value() instanceof SnmpValue.Numeric ticks) {
          upTime = ticks.value() & 0xffff_ffffL;
        }
      } else {
        rest.add(varBind);
      }
    }
    if (oid == null) {
      throw new MalformedException("it has no snmpTrapOID");
    }
    return of(oid, upTime, rest, Octets.EMPTY, pdu.type() == Pdu.INFORM ? pdu : null);
  }

  /** Translates an SNMPv1 trap as in RFC 3584 section 3.1. */
  static Notification readV1(BerReader source, VarBindDecoder decoder) throws MalformedException {
    BerReader in = source.copy().contents(Pdu.V1_TRAP);
    // A generic trap does not need its enterprise, so a bad one must not lose it.
    BerReader enterprise = in.copy();
    in.contents(BER.OID);
    in.next();
    Octets agentAddress = in.octets(in.length());
    int generic = in.int32();
    int specific = in.int32();
    in.next();
    int length = in.length();
    long upTime = length == 0 ? -1 : in.unsigned(length) & 0xffff_ffffL;
    List<VarBind> varBinds = decoder.decode(in.contents(BER.SEQUENCE));
    varBinds.removeIf(each -> each.oid().equals(SYS_UP_TIME) || each.oid().equals(TRAP_OID));
    if (generic < 0 || generic > ENTERPRISE_SPECIFIC) {
      throw new MalformedException("its generic trap type is unknown");
    }
    Oid oid =
        generic == ENTERPRISE_SPECIFIC
            ? decoder.oid(enterprise).append(0).append(Integer.toUnsignedLong(specific))
            : GENERIC_TRAPS.append(generic + 1L);
    return of(oid, upTime, varBinds, agentAddress, null);
  }

  Trap toTrap(String context) {
    return new Trap(oid, upTime, context, varBinds);
  }

  /** The same for each transmission of an inform, though SNMPv3 gives each a new envelope. */
  static long fingerprint(Pdu inform, MessageDigest digest) {
    BerReader list = inform.varBinds();
    digest.update(list.array(), list.position(), list.remaining());
    return ByteBuffer.wrap(digest.digest()).getLong() ^ inform.requestId();
  }

  private static Notification of(
      Oid oid, long upTime, List<VarBind> varBinds, Octets agentAddress, @Nullable Pdu inform) {
    // Relays add the original community as a varbind, and that must not reach subscribers.
    varBinds.removeIf(varBind -> varBind.oid().startsWith(TRAP_COMMUNITY));
    InetAddress origin = null;
    for (VarBind varBind : varBinds) {
      if (origin == null
          && varBind.oid().equals(TRAP_ADDRESS)
          && varBind.value() instanceof SnmpValue.Binary address
          && address.type() != WireType.OPAQUE) {
        origin = usable(address.octets());
      }
    }
    return new Notification(
        oid, upTime, List.copyOf(varBinds), origin == null ? usable(agentAddress) : origin, inform);
  }

  private static @Nullable InetAddress usable(Octets octets) {
    if (octets.length() != 4 && octets.length() != 16) {
      return null;
    }
    try {
      InetAddress address = InetAddress.getByAddress(octets.toArray());
      return address.isAnyLocalAddress() || address.isLoopbackAddress() ? null : address;
    } catch (UnknownHostException e) {
      throw new AssertionError("4 and 16 bytes are both an address", e);
    }
  }
}
