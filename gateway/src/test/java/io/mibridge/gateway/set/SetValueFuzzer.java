package io.mibridge.gateway.set;

import io.mibridge.mapping.data.DeviceTraits;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.data.RecordedView;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.schema.Origin;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.value.Value;
import io.mibridge.mapping.write.Change;
import io.mibridge.mapping.write.Describer;
import io.mibridge.mapping.write.Operation;
import io.mibridge.mapping.write.Payload;
import io.mibridge.mapping.write.Permit;
import io.mibridge.mapping.write.Planner;
import io.mibridge.mapping.write.SetException;
import io.mibridge.mapping.write.Write;
import io.mibridge.mapping.write.WritePlan;
import io.mibridge.mapping.write.WriteRequest;
import io.mibridge.mapping.write.WriteRules;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * A Set is refused with a {@link SetException}, or gives a plan in which every value is one that
 * its MIB allows. The input is an operation a line: a letter for its kind, a path, a tab, a value.
 */
public final class SetValueFuzzer {
  private static final Router ROUTER = RouterModel.backbone().start("r1", () -> 0);
  private static final WriteRules RULES = Bench.TREES.mappings().writeRules();
  private static final DeviceView DEVICE =
      new RecordedView(
          ROUTER.device().store().snapshot(Oid.of(1)).entrySet().stream()
              .map(it -> new VarBind(it.getKey(), it.getValue()))
              .toList(),
          DeviceTraits.DEFAULTS,
          1_800_000_000_000_000_000L);

  private SetValueFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    WritePlan plan = plan(new String(input, StandardCharsets.UTF_8));
    if (plan == null) {
      return;
    }
    new Describer(Bench.TREES.catalog()).explain(plan, 5);
    JournalFormat.parse(JournalFormat.format(new JournalEntry("u", plan.changes(), null)));
    for (Change change : plan.changes()) {
      for (Write write : change.all()) {
        var syntax = Bench.TREES.catalog().nearest(write.object()).requireSyntax();
        boolean illegal = write.after() != null && syntax.violation(write.after()) != null;
        if ((illegal && !write.isUntouched(write.after()))
            || write.oid().length() > Oid.MAX_LENGTH) {
          throw new AssertionError("an illegal write: " + write);
        }
      }
    }
  }

  /** Null if the Set is refused. */
  static WritePlan plan(String text) {
    List<Operation> operations = new ArrayList<>();
    for (String line : text.lines().filter(it -> it.length() > 1).toList()) {
      String[] parts = (line.substring(1) + "\t").split("\t", -1);
      boolean mib = parts[0].startsWith("mib:");
      DataPath path;
      try {
        path = DataPath.parse(parts[0].substring(mib ? 4 : 0));
      } catch (IllegalArgumentException notAPath) {
        return null;
      }
      char kind = line.charAt(0);
      operations.add(
          new Operation(
              Bench.TREES.of(mib ? Origin.MIB : Origin.OPENCONFIG),
              path,
              kind == 'd' || kind == 'r',
              payload(kind, parts[1])));
    }
    try {
      WriteRequest request = WriteRequest.check(operations, RULES, Permit.EVERYTHING, 5000, 64);
      return Objects.requireNonNull(
          new Planner(RULES, Bench.TREES.catalog()).plan(request, DEVICE).result());
    } catch (SetException refused) {
      return null;
    }
  }

  private static Payload payload(char kind, String text) {
    return switch (kind) {
      case 'd' -> null;
      case 's' -> new Payload.Scalar(new Value.Text(text));
      case 'b' -> new Payload.Scalar(new Value.Bytes(Octets.utf8(text)));
      case 'n' ->
          new Payload.Scalar(
              new Value.UInt(text.chars().asLongStream().reduce(0, (a, b) -> a << 8 | b)));
      default -> new Payload.Json(text);
    };
  }
}
