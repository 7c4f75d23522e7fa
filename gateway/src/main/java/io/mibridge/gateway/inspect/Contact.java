package io.mibridge.gateway.inspect;

import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.smi.Oid;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first exchange with a device. If that fails, it finds out as much of why as SNMP allows. */
public final class Contact {
  private static final Request UP_TIME = new Request.Get("", List.of(Oid.SYS_UP_TIME));
  private static final Request ANYTHING = new Request.GetNext("", List.of(Oid.of(1, 0)));

  public enum Cause {
    SILENCE,
    CREDENTIALS,
    VIEW
  }

  /** Why a device cannot be read, and what to check. */
  public record Failure(Cause cause, String message) {}

  private Contact() {}

  /** Null if the device answers and shows something. */
  public static @Nullable Failure check(LiveDevice device) {
    String where = address(device.target());
    try {
      Response response = device.ask(UP_TIME);
      if (response.error() == ErrorStatus.AUTHORIZATION_ERROR) {
        return new Failure(
            Cause.VIEW,
            where
                + " knows these credentials but refuses them access (authorizationError).\n"
                + "Check their view on the device, and that the security level (-l) is the one it demands.");
      }
      return hasValue(response) || hasValue(device.ask(ANYTHING))
          ? null
          : new Failure(
              Cause.VIEW,
              where
                  + " accepts these credentials, but their view is empty.\n"
                  + "Give them a view that includes 1.3.6.1.2.1 on the device.");
    } catch (SnmpException e) {
      return switch (e.kind()) {
        case REJECTED ->
            new Failure(Cause.CREDENTIALS, "the credentials are refused: " + e.getMessage());
        case TIMEOUT -> afterSilence(device, where);
        default -> new Failure(Cause.SILENCE, where + " cannot be read: " + e.getMessage());
      };
    }
  }

  public static String address(TargetConfig target) {
    return (target.host().contains(":") ? "[" + target.host() + "]" : target.host())
        + ":"
        + target.port();
  }

  private static Failure afterSilence(LiveDevice device, String where) {
    Credentials given = device.target().credentials();
    if (given instanceof Credentials.Community it) {
      boolean v1 = it.version() == Credentials.Version.V1;
      Credentials.Version other = v1 ? Credentials.Version.V2C : Credentials.Version.V1;
      if (answers(device, new Credentials.Community(other, it.read(), it.write(), it.trap()))) {
        return new Failure(
            Cause.CREDENTIALS,
            "%s ignores SNMPv%s, but answers this community in the other version. Give -v %s."
                .formatted(where, v1 ? "1" : "2c", v1 ? "2c" : "1"));
      }
    }
    // An SNMPv3 engine tells anyone that it does not know a user, which shows that it is there.
    String user = given instanceof Credentials.Usm usm ? usm.user() : "mibridge-probe";
    if (answers(device, new Credentials.Usm(user, null, null))) {
      return new Failure(
          Cause.CREDENTIALS,
          given instanceof Credentials.Usm
              ? where
                  + " has an SNMPv3 agent, but it ignores this request.\n"
                  + "Check the privacy password and protocol: an agent drops what it cannot decrypt."
              : where
                  + " has an SNMP agent (it answers SNMPv3 discovery), but it ignores this community.\n"
                  + "Check the community and its access list, and whether the device takes SNMPv3 only.");
    }
    return new Failure(
        Cause.SILENCE,
        where
            + " is silent: nothing came back, not even to SNMPv3 discovery.\n"
            + "Check the address, the route, firewalls on UDP, and that SNMP is on and allows this host."
            + (given instanceof Credentials.Usm
                ? ""
                : "\nOn a device without SNMPv3, a wrong community looks the same."));
  }

  private static boolean answers(LiveDevice device, Credentials credentials) {
    try {
      device.askOnceWith(credentials, UP_TIME);
      return true;
    } catch (SnmpException e) {
      return e.kind() == SnmpException.Kind.REJECTED;
    }
  }

  private static boolean hasValue(Response response) {
    return response.error() == ErrorStatus.NO_ERROR
        && response.varBinds().stream().anyMatch(it -> Cell.exists(it.value()));
  }
}
