package io.mibridge.gateway.mappings;

import com.google.gson.JsonObject;
import io.mibridge.mapping.data.DeviceTraits;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.data.RecordedView;
import io.mibridge.mapping.json.JsonStyle;
import io.mibridge.mapping.json.Subtrees;
import io.mibridge.mapping.lang.Mappings;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.read.Evaluation;
import io.mibridge.mapping.read.Evaluator;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.simulator.recording.Recording;
import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The recordings of real devices, each read once and put through the built-in mappings. */
final class Recordings {
  static final Mappings MAPPINGS = Mappings.load(Mibs.builtIn(), List.of());

  private static final String SUFFIX = ".snmprec";
  private static final long RECORDED_AT = 1_797_000_000_000_000_000L;
  static final Query EVERYTHING =
      new Query(MAPPINGS, PathMatcher.match(MAPPINGS, DataPath.ROOT, Integer.MAX_VALUE));
  private static final Map<String, RecordedView> VIEWS = new ConcurrentHashMap<>();

  private Recordings() {}

  static List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(Outside.shared("walks"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(SUFFIX))
          .map(name -> name.replace(SUFFIX, ""))
          .sorted()
          .toList();
    }
  }

  static Path file(String name) {
    return Outside.shared("walks/" + name + SUFFIX);
  }

  static RecordedView view(String name) {
    return VIEWS.computeIfAbsent(name, it -> view(Recording.read(file(it)).varBinds()));
  }

  static RecordedView view(Collection<VarBind> varBinds) {
    return new RecordedView(varBinds, DeviceTraits.DEFAULTS, RECORDED_AT);
  }

  static Evaluation everything(DeviceView device) {
    return Evaluator.evaluate(EVERYTHING.selections(), device);
  }

  static JsonObject json(Evaluation evaluation) {
    Subtrees tree = new Subtrees(JsonStyle.IETF);
    evaluation.entries().forEach(tree::add);
    return tree.byPath().values().iterator().next().getAsJsonObject();
  }
}
