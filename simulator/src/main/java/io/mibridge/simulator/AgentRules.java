package io.mibridge.simulator;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.simulator.RowPolicy.Strictness;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.snmp4j.CommandResponderEvent;
import org.snmp4j.MessageDispatcherImpl;
import org.snmp4j.PDU;
import org.snmp4j.agent.mo.DefaultMOMutableRow2PC;
import org.snmp4j.agent.mo.DefaultMOMutableRow2PCFactory;
import org.snmp4j.agent.mo.DefaultMOMutableTableModel;
import org.snmp4j.agent.mo.DefaultMOTable;
import org.snmp4j.agent.mo.MOAccessImpl;
import org.snmp4j.agent.mo.MOColumn;
import org.snmp4j.agent.mo.MOMutableColumn;
import org.snmp4j.agent.mo.MOTableIndex;
import org.snmp4j.agent.mo.MOTableRow;
import org.snmp4j.agent.mo.MOTableSubIndex;
import org.snmp4j.agent.mo.snmp.RowStatus;
import org.snmp4j.agent.mo.snmp.TestAndIncr;
import org.snmp4j.agent.request.Request;
import org.snmp4j.agent.request.SnmpRequest;
import org.snmp4j.agent.request.SubRequest;
import org.snmp4j.mp.MPv2c;
import org.snmp4j.mp.PduHandle;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.SMIConstants;
import org.snmp4j.smi.UdpAddress;
import org.snmp4j.smi.Variable;

/**
 * Lets SNMP4J-Agent judge RowStatus and TestAndIncr, so that a manager is tested against rules that
 * we did not write. Each SET runs on a scratch copy of the row, and the outcome is read back.
 */
final class AgentRules {
  private AgentRules() {}

  static @Nullable MibObject statusOf(MibObject entry) {
    return entry.columns().stream()
        .filter(column -> column.requireSyntax().is("RowStatus"))
        .findFirst()
        .orElse(null);
  }

  /** The value that a TestAndIncr instance holds after a SET. */
  static SnmpValue testAndIncr(SnmpValue old, VarBind varBind, int position) throws Writer.Refusal {
    TestAndIncr lock = new TestAndIncr(Snmp4jValues.oid(varBind.oid()));
    lock.setValue((Integer32) Snmp4jValues.variable(old));
    run(new TreeMap<>(Map.of(position, varBind)), lock::prepare, lock::commit);
    return Snmp4jValues.value(lock.getValue());
  }

  /**
   * The writable instances of a row after a SET; none if the row is gone.
   *
   * @param varBinds those for this row, by their position in the request
   */
  static Map<Oid, SnmpValue> setRow(
      MibObject entry,
      Oid index,
      SortedMap<Integer, VarBind> varBinds,
      Store store,
      RowPolicy policy)
      throws Writer.Refusal {
    List<MibObject> objects =
        entry.columns().stream().filter(c -> c.access().isWritable()).toList();
    var table = table(entry, index, objects, policy);
    OID key = Snmp4jValues.oid(index);
    Variable[] old = new Variable[objects.size()];
    for (int i = 0; i < old.length; i++) {
      SnmpValue value = store.get(objects.get(i).oid().append(index));
      old[i] = value == null ? null : Snmp4jValues.variable(value);
    }
    if (Arrays.stream(old).anyMatch(Objects::nonNull)) {
      table.getModel().addRow(new DefaultMOMutableRow2PC(key, old));
    }
    run(varBinds, table::prepare, table::commit);
    MOTableRow row = table.getModel().getRow(key);
    Map<Oid, SnmpValue> written = new HashMap<>();
    for (int i = 0; row != null && i < objects.size(); i++) {
      if (row.getValue(i) != null) {
        written.put(objects.get(i).oid().append(index), Snmp4jValues.value(row.getValue(i)));
      }
    }
    return written;
  }

  private static DefaultMOTable<
          DefaultMOMutableRow2PC, MOColumn<?>, DefaultMOMutableTableModel<DefaultMOMutableRow2PC>>
      table(MibObject entry, Oid index, List<MibObject> objects, RowPolicy policy) {
    // The index was checked against the MIB already, so here it is just so many numbers.
    MOTableSubIndex[] arcs = new MOTableSubIndex[index.length()];
    Arrays.fill(arcs, new MOTableSubIndex(SMIConstants.SYNTAX_UNSIGNED_INTEGER32, 1, 1));
    DefaultMOMutableTableModel<DefaultMOMutableRow2PC> model = new DefaultMOMutableTableModel<>();
    model.setRowFactory(new DefaultMOMutableRow2PCFactory());
    MOColumn<?>[] columns =
        objects.stream().map(o -> column(o, policy)).toArray(MOColumn<?>[]::new);
    return new DefaultMOTable<>(
        Snmp4jValues.oid(entry.oid()), new MOTableIndex(arcs), columns, model);
  }

  private static MOColumn<?> column(MibObject object, RowPolicy policy) {
    int id = (int) object.oid().arc(object.oid().length() - 1);
    Set<Strictness> strict = policy.strictness();
    if (object.requireSyntax().is("RowStatus")) {
      RowStatus<DefaultMOMutableRow2PC> status = new RowStatus<>(id);
      status.addRowStatusListener(
          event -> {
            int wanted = event.getNewStatus();
            if ((wanted == RowStatus.createAndGo && strict.contains(Strictness.NO_CREATE_AND_GO))
                || (wanted == RowStatus.createAndWait
                    && strict.contains(Strictness.NO_CREATE_AND_WAIT))) {
              event.setDenyReason(PDU.wrongValue);
            }
          });
      return status;
    }
    Cell initial = policy.initial().apply(object);
    return new MOMutableColumn<Variable>(
        id,
        object.requireSyntax().type().tag(),
        MOAccessImpl.ACCESS_READ_CREATE,
        initial == null ? null : Snmp4jValues.variable(initial.at(0)),
        !strict.contains(Strictness.NO_CHANGE_WHILE_ACTIVE)
            || object.name().matches(".*AdminStat(us|e)"));
  }

  private static void run(
      SortedMap<Integer, VarBind> varBinds,
      Consumer<SubRequest<?>> prepare,
      Consumer<SubRequest<?>> commit)
      throws Writer.Refusal {
    PDU pdu = new PDU();
    pdu.setType(PDU.SET);
    varBinds.values().forEach(varBind -> pdu.add(Snmp4jValues.binding(varBind, Set.of())));
    SnmpRequest request =
        new SnmpRequest(
            new CommandResponderEvent<UdpAddress>(
                new MessageDispatcherImpl(),
                null,
                null,
                MPv2c.ID,
                0,
                new byte[0],
                0,
                new PduHandle(0),
                pdu,
                Integer.MAX_VALUE,
                null),
            null);
    List<Integer> positions = List.copyOf(varBinds.keySet());
    runPhase(request, Request.PHASE_2PC_PREPARE, prepare, positions);
    runPhase(request, Request.PHASE_2PC_COMMIT, commit, positions);
  }

  private static void runPhase(
      SnmpRequest request, int phase, Consumer<SubRequest<?>> step, List<Integer> positions)
      throws Writer.Refusal {
    request.setPhase(phase);
    for (var steps = request.iterator(); steps.hasNext(); ) {
      SubRequest<?> one = steps.next();
      step.accept(one);
      int error =
          one.getErrorStatus() != PDU.noError ? one.getErrorStatus() : request.getErrorStatus();
      if (error != PDU.noError) {
        throw new Writer.Refusal(Status.of(error), positions.get(one.getIndex()));
      }
    }
  }
}
