package io.mibridge.gateway.gnmi;

import io.mibridge.gateway.feed.Change;
import io.mibridge.gnmi.Encoding;
import io.mibridge.mapping.data.DeviceTraits;
import io.mibridge.mapping.data.RecordedView;
import io.mibridge.mapping.lang.Mappings;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.read.Evaluation;
import io.mibridge.mapping.read.Evaluator;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.simulator.router.RouterModel;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Nanoseconds a value from columns to entries, and from entries to bytes. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(SampleLoops.VALUES)
public class SampleLoops {
  static final int PORTS = 48;
  static final int VALUES = PORTS * 13;

  private final Format format = new Format("router-1", "", Encoding.PROTO);
  private final Query query;
  private final RecordedView device;
  private final List<Change> changes;

  public SampleLoops() {
    Mappings mappings = Mappings.load(Mibs.builtIn(), List.of());
    DataPath counters = DataPath.parse("/interfaces/interface/state/counters");
    query = new Query(mappings, PathMatcher.match(mappings, counters, Integer.MAX_VALUE));
    var store = RouterModel.edge(PORTS, 2).start("router-1", () -> 0).device().store();
    List<VarBind> varBinds =
        store.snapshot(Oid.EMPTY).entrySet().stream()
            .map(instance -> new VarBind(instance.getKey(), instance.getValue()))
            .toList();
    device = new RecordedView(varBinds, DeviceTraits.DEFAULTS, 1_800_000_000_000_000_000L);
    changes =
        Evaluator.evaluate(query.selections(), device).entries().stream().map(Change::of).toList();
    int values = changes.stream().mapToInt(change -> change.updates().cardinality()).sum();
    if (values != VALUES) {
      throw new IllegalStateException("a sample has " + values + " values");
    }
  }

  @Benchmark
  public Evaluation evaluate() {
    return Evaluator.evaluate(query.selections(), device);
  }

  @Benchmark
  public List<byte[]> encode() {
    return NotificationEncoder.encode(changes, format);
  }
}
