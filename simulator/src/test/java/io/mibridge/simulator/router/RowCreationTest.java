package io.mibridge.simulator.router;

import static io.mibridge.simulator.Status.INCONSISTENT_NAME;
import static io.mibridge.simulator.Status.INCONSISTENT_VALUE;
import static io.mibridge.simulator.Status.NO_CREATION;
import static io.mibridge.simulator.Status.NO_ERROR;
import static io.mibridge.simulator.Status.WRONG_VALUE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.simulator.Pdu;
import io.mibridge.simulator.RowPolicy.Strictness;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;

/** The expected outcomes are those of the state table in RFC 2579. */
class RowCreationTest {
  private static final String GROUP = "teAdminGroupRowStatus.7";
  private static final String NAME = "teAdminGroupName.7";
  private static final String TUNNEL = ".1.1.3221225985.3221225986";

  private Router router = RouterModel.backbone().start("core-1", () -> 0);
  private Manager manager = new Manager(router);

  private void insistOn(Strictness strictness) {
    router =
        RouterModel.backbone(Set.of(Part.TE, Part.MPLS_TE), strictness).start("core-1", () -> 0);
    manager = new Manager(router);
  }

  @Test
  void createAndGoNeedsTheRequiredColumnsInAnyOrder() {
    assertThat(manager.set(GROUP + "=createAndGo")).isEqualTo(INCONSISTENT_VALUE);
    assertThat(router.get(GROUP)).isEmpty();

    assertThat(manager.set(GROUP + "=createAndGo", NAME + "=red")).isEqualTo(NO_ERROR);
    assertThat(router.get(GROUP)).isEqualTo("active");
    assertThat(manager.set(NAME + "=blue", GROUP + "=createAndGo")).isEqualTo(INCONSISTENT_VALUE);
    assertThat(router.get(NAME)).isEqualTo("red");
  }

  @Test
  void createAndWaitGoesThroughNotReadyAndNotInService() {
    assertThat(manager.set(GROUP + "=createAndWait")).isEqualTo(NO_ERROR);
    assertThat(router.get(GROUP)).isEqualTo("notReady");
    assertThat(router.get(NAME)).isEmpty();
    assertThat(manager.set(GROUP + "=active")).isEqualTo(INCONSISTENT_VALUE);

    assertThat(manager.set(NAME + "=red")).isEqualTo(NO_ERROR);
    assertThat(router.get(GROUP)).isEqualTo("notInService");
    assertThat(manager.set(GROUP + "=active")).isEqualTo(NO_ERROR);
    assertThat(router.get(GROUP)).isEqualTo("active");
  }

  @Test
  void aRowThatDoesNotExistCanOnlyBeCreatedOrDestroyed() {
    Map<Oid, SnmpValue> before = router.device().store().fixedValues();

    assertThat(manager.set(NAME + "=red")).isEqualTo(INCONSISTENT_NAME);
    assertThat(manager.set(GROUP + "=active")).isIn(INCONSISTENT_VALUE, INCONSISTENT_NAME);
    assertThat(manager.set(GROUP + "=destroy")).isEqualTo(NO_ERROR);
    assertThat(manager.set("teAdminGroupRowStatus.33=createAndWait")).isEqualTo(NO_CREATION);
    assertThat(manager.changedSince(before)).isEmpty();
  }

  @Test
  void everyRowWithAStatusCanBeDestroyedAndCreatedAgain() {
    int tables = 0;
    for (MibObject entry : router.schema().rows()) {
      for (MibObject status : entry.columns()) {
        SortedMap<Oid, SnmpValue> rows = router.device().store().snapshot(status.oid());
        if (rows.isEmpty()
            || !status.requireSyntax().is("RowStatus")
            || status.access() != MibObject.Access.READ_CREATE) {
          continue;
        }
        Oid index = rows.firstKey().suffix(status.oid().length());
        List<VarBind> create = new ArrayList<>();
        for (MibObject column : entry.columns()) {
          Oid oid = column.oid().append(index);
          if (column.access() == MibObject.Access.READ_CREATE) {
            create.add(
                new VarBind(
                    oid,
                    column.equals(status)
                        ? SnmpValue.integer(4)
                        : router.device().store().get(oid)));
          }
        }
        String instance = status.qualifiedName() + "." + index;

        assertThat(manager.set(instance + "=destroy")).as(instance).isEqualTo(NO_ERROR);
        assertThat(router.get(instance)).isEmpty();
        assertThat(router.device().handle(Pdu.set(create)).orElseThrow().status())
            .as(instance)
            .isEqualTo(NO_ERROR);
        assertThat(router.get(instance)).isEqualTo("active");
        tables++;
      }
    }
    assertThat(tables).isGreaterThan(30);
  }

  @Test
  void aGmplsTunnelComesUpAndLeavesNothingBehind() {
    insistOn(Strictness.NO_DANGLING_POINTERS);
    Map<Oid, SnmpValue> before = router.device().store().fixedValues();
    String[] tunnel = {
      "mplsTunnelRowStatus" + TUNNEL + "=createAndGo",
      "mplsTunnelResourcePointer" + TUNNEL + "=mplsTunnelResourceMaxRate.11",
      "gmplsTunnelLSPEncoding" + TUNNEL + "=tunnelLspLambda"
    };

    assertThat(manager.set(tunnel)).isEqualTo(INCONSISTENT_VALUE);
    assertThat(manager.changedSince(before)).isEmpty();
    manager.set("mplsTunnelResourceRowStatus.11=createAndGo", "mplsTunnelResourceMaxRate.11=0");
    assertThat(manager.set(tunnel)).isEqualTo(NO_ERROR);

    assertThat(router.get("mplsTunnelOperStatus" + TUNNEL)).isEqualTo("up");
    assertThat(router.get("mplsTunnelPerfHCBytes" + TUNNEL)).isEqualTo("0");
    assertThat(router.get("gmplsTunnelDirection" + TUNNEL)).isEqualTo("forward");
    assertThat(router.get("mplsTunnelResourceIndexNext.0")).isEqualTo("12");
    assertThat(manager.set("mplsTunnelResourceRowStatus.11=destroy")).isEqualTo(INCONSISTENT_VALUE);
    assertThat(manager.set("mplsTunnelRowStatus" + TUNNEL + "=destroy")).isEqualTo(NO_ERROR);
    assertThat(manager.set("mplsTunnelResourceRowStatus.11=destroy")).isEqualTo(NO_ERROR);
    assertThat(manager.changedSince(before)).isEmpty();
  }

  @Test
  void createAndGoCanBeRefused() {
    insistOn(Strictness.NO_CREATE_AND_GO);

    assertThat(manager.set(NAME + "=red", GROUP + "=createAndGo")).isEqualTo(WRONG_VALUE);
    assertThat(manager.set(NAME + "=red", GROUP + "=createAndWait")).isEqualTo(NO_ERROR);
    assertThat(router.get(GROUP)).isEqualTo("notInService");
  }

  @Test
  void changesToAnActiveRowCanBeRefused() {
    insistOn(Strictness.NO_CHANGE_WHILE_ACTIVE);

    assertThat(manager.set(NAME + "=red", GROUP + "=createAndGo")).isEqualTo(NO_ERROR);
    assertThat(manager.set(NAME + "=blue")).isEqualTo(INCONSISTENT_VALUE);
    assertThat(manager.set(GROUP + "=notInService")).isEqualTo(NO_ERROR);
    assertThat(manager.set(NAME + "=blue")).isEqualTo(NO_ERROR);
    assertThat(manager.set(GROUP + "=active")).isEqualTo(NO_ERROR);
    assertThat(router.get(NAME)).isEqualTo("blue");
  }

  @Test
  void onlyOneManagerWinsATestAndIncr() {
    assertThat(manager.set("rsvpSenderNewIndex.0=2")).isEqualTo(NO_ERROR);
    assertThat(manager.set("rsvpSenderNewIndex.0=2")).isEqualTo(INCONSISTENT_VALUE);
    assertThat(router.get("rsvpSenderNewIndex.0")).isEqualTo("3");
  }
}
