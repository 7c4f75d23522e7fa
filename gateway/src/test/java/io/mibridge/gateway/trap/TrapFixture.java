package io.mibridge.gateway.trap;

import static io.mibridge.gateway.testing.Requests.list;
import static io.mibridge.gateway.testing.Requests.text;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.snmp.Trap;
import io.mibridge.gateway.testing.Requests;
import io.mibridge.gateway.testing.Rig;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.Subscription;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;

/** A router whose changes only traps can bring in time. */
abstract class TrapFixture {
  static final String PORTS = "/interfaces/interface";
  static final String STATUS = PORTS + "[name=eth1]/state/oper-status";
  static final Oid LINK_DOWN = Oid.parse("1.3.6.1.6.3.1.1.5.3");
  static final Oid LINK_UP = Oid.parse("1.3.6.1.6.3.1.1.5.4");
  static final Oid UNMAPPED = Oid.parse("1.3.6.1.4.1.32473.9.0.1");
  static final RouterModel EDGE = RouterModel.edge(3, 2);

  final Rig rig = new Rig();
  Router router;

  @AfterEach
  void close() {
    rig.close();
  }

  void start(RouterModel model) {
    router = rig.router("r1", model, target -> target.reconcileInterval(ofMinutes(10)));
  }

  /** An ON_CHANGE stream whose first values have been taken, some seconds ago. */
  Subscriber watch(String... paths) {
    Subscriber subscriber =
        rig.subscribe(
            list(
                "r1",
                Arrays.stream(paths).map(Requests::onChange).toArray(Subscription.Builder[]::new)));
    assertThat(subscriber.status()).isNull();
    rig.advance(ofSeconds(5));
    subscriber.take();
    return subscriber;
  }

  /** The values that arrive within 10 s, in order, with "deleted" for a delete. */
  List<String> told(Subscriber subscriber) {
    rig.advance(ofSeconds(10));
    List<String> values = new ArrayList<>();
    for (Notification notification : subscriber.take()) {
      notification.getDeleteList().forEach(gone -> values.add("deleted"));
      notification.getUpdateList().forEach(update -> values.add(text(update.getVal())));
    }
    return values;
  }

  /** A trap of this moment, to be delivered now or later. */
  Trap trap(Oid oid, VarBind... varBinds) {
    return new Trap(oid, router.device().upTime(), "", List.of(varBinds));
  }

  Trap link(Oid oid, int port) {
    return trap(oid, number("ifIndex." + port, port));
  }

  VarBind number(String instance, long value) {
    return new VarBind(router.oid(instance), SnmpValue.integer(value));
  }

  boolean deliver(Trap trap) {
    return rig.device("r1").traps().accept(trap, true);
  }
}
