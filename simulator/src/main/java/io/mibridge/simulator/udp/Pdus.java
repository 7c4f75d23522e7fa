package io.mibridge.simulator.udp;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Notification;
import io.mibridge.simulator.Pdu;
import io.mibridge.simulator.Reply;
import io.mibridge.simulator.Snmp4jValues;
import io.mibridge.simulator.TrapFaults;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snmp4j.PDU;
import org.snmp4j.PDUv1;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.smi.IpAddress;
import org.snmp4j.smi.TimeTicks;
import org.snmp4j.smi.VariableBinding;

/** Converts between a device's messages and SNMP4J's PDUs. */
final class Pdus {
  private static final Oid STANDARD_TRAPS = Device.COLD_START.parent();
  private static final int ENTERPRISE_SPECIFIC = 6;

  private Pdus() {}

  /** Null for a PDU that is no request to an agent. */
  static @Nullable Pdu request(PDU pdu, boolean v1, String context) {
    Pdu.Type type =
        switch (pdu.getType()) {
          case PDU.GET -> Pdu.Type.GET;
          case PDU.GETNEXT -> Pdu.Type.GET_NEXT;
          case PDU.GETBULK -> Pdu.Type.GET_BULK;
          case PDU.SET -> Pdu.Type.SET;
          default -> null;
        };
    if (type == null) {
      return null;
    }
    boolean bulk = type == Pdu.Type.GET_BULK && !v1;
    return new Pdu(
        type,
        v1,
        context,
        bulk ? pdu.getNonRepeaters() : 0,
        bulk ? pdu.getMaxRepetitions() : 0,
        pdu.getVariableBindings().stream().map(Snmp4jValues::varBind).toList());
  }

  static <P extends PDU> P response(Reply reply, P pdu) {
    pdu.setType(PDU.RESPONSE);
    pdu.setErrorStatus(reply.status().code());
    pdu.setErrorIndex(reply.errorIndex());
    for (VarBind varBind : reply.varBinds()) {
      pdu.add(Snmp4jValues.binding(varBind, reply.oddities()));
    }
    return pdu;
  }

  static <P extends PDU> P notification(Notification notification, boolean inform, P pdu) {
    pdu.setType(inform ? PDU.INFORM : PDU.TRAP);
    pdu.add(new VariableBinding(SnmpConstants.sysUpTime, new TimeTicks(notification.upTime())));
    pdu.add(new VariableBinding(SnmpConstants.snmpTrapOID, Snmp4jValues.oid(notification.oid())));
    notification.varBinds().forEach(varBind -> pdu.add(Snmp4jValues.binding(varBind, Set.of())));
    return pdu;
  }

  /** Translates as in RFC 3584 section 3.2, but leaves out only the Counter64 varbinds. */
  static PDUv1 v1Trap(Notification notification, InetAddress agent) {
    PDUv1 pdu = new PDUv1();
    pdu.setType(PDU.V1TRAP);
    pdu.setTimestamp(notification.upTime());
    Oid parent = notification.oid().parent();
    int last = (int) notification.oid().arc(parent.length());
    boolean standard = parent.equals(STANDARD_TRAPS) && last >= 1 && last <= ENTERPRISE_SPECIFIC;
    boolean zeroBefore = parent.arc(parent.length() - 1) == 0;
    pdu.setEnterprise(Snmp4jValues.oid(zeroBefore ? parent.parent() : parent));
    pdu.setGenericTrap(standard ? last - 1 : ENTERPRISE_SPECIFIC);
    pdu.setSpecificTrap(standard ? 0 : last);
    pdu.setAgentAddress(
        new IpAddress(agent instanceof Inet4Address ? agent.getAddress() : new byte[4]));
    for (VarBind varBind : notification.varBinds()) {
      if (varBind.oid().equals(TrapFaults.TRAP_ADDRESS)
          && varBind.value() instanceof SnmpValue.Binary origin) {
        pdu.setAgentAddress(new IpAddress(origin.octets().toArray()));
      } else if (!(varBind.value() instanceof SnmpValue.Numeric number
          && number.type() == WireType.COUNTER64)) {
        pdu.add(Snmp4jValues.binding(varBind, Set.of()));
      }
    }
    return pdu;
  }
}
