package io.mibridge.simulator;

import static io.mibridge.simulator.Table.oid;
import static io.mibridge.simulator.Table.oids;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;

class DeviceTest {
  private final Table table = new Table();
  private final Device device = table.device();

  @Test
  void getTellsAMissingInstanceFromAMissingObject() {
    assertThat(table.get("1.2", "1.4", "3.1"))
        .isEqualTo("1.2=20 1.4=NO_SUCH_INSTANCE 3.1=NO_SUCH_OBJECT");
  }

  @Test
  void bulkInterleavesColumnsAfterTheNonRepeatersAndStopsAtTheEnd() {
    assertThat(table.ask(Pdu.getBulk(1, 2, oids("1.2", "1", "2.2"))))
        .isEqualTo("1.3=30 1.1=10 2.3=0 1.2=20 2.3=END_OF_MIB_VIEW");
    assertThat(table.bulk(Integer.MAX_VALUE, "2.2")).isEqualTo("2.3=0 2.3=END_OF_MIB_VIEW");
    assertThat(table.ask(Pdu.getBulk(9, -1, oids("1")))).isEqualTo("1.1=10");
  }

  @Test
  void version1HasItsOwnErrorsAndNoBulk() {
    assertThat(table.ask(Pdu.get(oids("1.1", "2.1")).asV1())).isEqualTo("NO_SUCH_NAME at 2");
    assertThat(table.ask(Table.set("2.1", 1).asV1())).isEqualTo("BAD_VALUE at 1");
    assertThat(table.ask(Pdu.getBulk(0, 1, oids("1")).asV1())).isEqualTo("silence");
  }

  @Test
  void aSizeLimitCutsBulkAndRefusesGet() {
    device.limitMessageSize(60);

    assertThat(table.bulk(5, "1")).isEqualTo("1.1=10 1.2=20");
    assertThat(table.get("1.1", "1.2", "1.3")).isEqualTo("TOO_BIG at 0");
  }

  @Test
  void aWalkSeesWhatASortedMapWouldAfterAnyChanges() {
    Random random = new Random(1);
    SortedMap<Oid, SnmpValue> model = device.store().snapshot(Oid.EMPTY);
    for (int i = 0; i < 500; i++) {
      Oid oid = oid((1 + random.nextInt(2)) + "." + random.nextInt(5));
      if (random.nextBoolean()) {
        device.store().put(oid, SnmpValue.integer(i));
        model.put(oid, SnmpValue.integer(i));
      } else {
        device.store().remove(oid);
        model.remove(oid);
      }

      List<VarBind> walk =
          device.handle(Pdu.getBulk(0, 99, List.of(Oid.of(1)))).orElseThrow().varBinds();

      assertThat(walk.subList(0, walk.size() - 1))
          .isEqualTo(
              model.entrySet().stream().map(e -> new VarBind(e.getKey(), e.getValue())).toList());
    }
  }

  @Test
  void upTimeWrapsWithoutARestart() {
    device.setUpTime(0xFFFF_FFFFL);
    table.advance(1000);

    assertThat(device.upTime()).isEqualTo(99);
    assertThat(table.get("2.1")).isEqualTo("2.1=100");
  }

  @Test
  void aRestartZeroesCountersAndMayForgetChanges() {
    List<Notification> traps = new ArrayList<>();
    device.onNotification(traps::add);
    table.ask(Table.set("1.1", 5));
    table.advance(1000);

    device.restart();
    assertThat(table.get("1.1", "2.1")).isEqualTo("1.1=5 2.1=0");
    assertThat(device.engine().boots()).isEqualTo(2);

    device.restart(
        Device.Restart.FORGET_CHANGES, Device.Restart.RESET_BOOTS, Device.Restart.NO_COLD_START);
    assertThat(table.get("1.1")).isEqualTo("1.1=10");
    assertThat(device.engine().boots()).isEqualTo(1);
    assertThat(traps).extracting(Notification::oid).containsExactly(Device.COLD_START);
  }

  @Test
  void theLogCountsEverythingAndKeepsTheLatest() {
    device.keepRequests(1);
    table.get("1.1");
    table.ask(Table.set("1.1", 5));

    assertThat(device.log().count()).isEqualTo(2);
    assertThat(device.log().requests()).containsExactly(Table.set("1.1", 5));
  }
}
