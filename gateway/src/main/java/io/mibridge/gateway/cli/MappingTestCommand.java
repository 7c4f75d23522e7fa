package io.mibridge.gateway.cli;

import io.mibridge.gateway.client.Line;
import io.mibridge.gateway.client.PathText;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.inspect.Expectation;
import io.mibridge.gateway.inspect.Served;
import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.data.RecordedView;
import io.mibridge.mapping.read.Evaluation;
import io.mibridge.mapping.read.Evaluator;
import io.mibridge.mapping.read.Query;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mapping test}. */
@Command(
    name = "test",
    description =
        "Runs the mappings on a recording, and prints the leaves or compares them with a file.",
    footer = {
      "%nExamples:",
      "  mibridge mapping test edge-1.snmprec --path /components > expected.txt",
      "  mibridge mapping test edge-1.snmprec expected.txt --mapping-dir mappings"
    })
@SuppressWarnings("NullAway.Init")
final class MappingTestCommand implements Callable<Integer> {
  /** Times are worked out from a fixed moment, so that they are the same at every run. */
  private static final long RECORDED_AT_NANOS = 1_700_000_000_000_000_000L;

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "RECORDING",
      description = "A .snmprec file or saved snmpwalk output.")
  private Path recording;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "EXPECTED",
      description = "Lines of 'PATH = VALUE' or 'PATH absent'.")
  private @Nullable Path expected;

  @Option(
      names = "--path",
      paramLabel = "PATH",
      description =
          "What to print. With EXPECTED, any other leaf under it is a difference. May be repeated.")
  private List<String> paths = new ArrayList<>();

  @Mixin private final TreeOptions folders = new TreeOptions();

  private final Map<Drop, Long> drops = new HashMap<>();

  @Override
  public Integer call() {
    Screen screen = new Screen(spec);
    Trees trees = folders.load();
    paths.forEach(path -> Inputs.parse("--path", path, PathText::parse));
    RecordedView view =
        new RecordedView(
            Inputs.recording(recording, trees.catalog(), screen).varBinds(),
            folders.traits(),
            RECORDED_AT_NANOS);
    if (expected == null) {
      List<Line> lines = leaves(trees, view, paths.isEmpty() ? List.of("/") : paths);
      lines.forEach(line -> screen.line(screen.leaf(line)));
      ProbeCommand.drops(drops).forEach(drop -> screen.note("left out: " + drop.strip()));
      if (lines.isEmpty()) {
        throw new CommandException("the recording gives no leaf there");
      }
      return 0;
    }
    Expectation expectation = new Expectation(expected.toString(), Inputs.text(expected));
    List<Line> actual = new ArrayList<>(leaves(trees, view, paths));
    actual.addAll(leaves(trees, view, expectation.paths()));
    List<String> differences = expectation.differences(actual);
    differences.forEach(difference -> screen.line(Line.printable(difference)));
    screen.line(
        differences.isEmpty()
            ? screen.good("All " + expectation.size() + " leaves are as expected.")
            : screen.bad(differences.size() + " difference(s)."));
    return differences.isEmpty() ? 0 : CommandException.FAILED;
  }

  private List<Line> leaves(Trees trees, RecordedView view, List<String> wanted) {
    List<Line> lines = new ArrayList<>();
    for (Query query : Served.merged(trees, wanted)) {
      Evaluation evaluation = Evaluator.evaluate(query.selections(), view);
      evaluation.entries().forEach(entry -> lines.addAll(Served.lines(query.tree(), entry)));
      evaluation.drops().forEach((drop, count) -> drops.merge(drop, (long) count, Long::sum));
    }
    lines.sort(Comparator.comparing(Line::path));
    return lines;
  }
}
