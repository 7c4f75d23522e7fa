package io.mibridge.gateway.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.inspect.Served;
import io.mibridge.mapping.mib.MibObject;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mibridge paths}. */
@Command(
    name = "paths",
    description = "Lists and searches the leaves that are served.",
    footer = {
      "%nExamples:",
      "  mibridge paths /interfaces/interface/state",
      "  mibridge paths bgp prefixes",
      "  mibridge paths --writable isis",
      "  mibridge paths mib:/BGP4-MIB"
    })
@SuppressWarnings("NullAway.Init")
final class PathsCommand implements Callable<Integer> {
  private static final int OBJECTS_SHOWN = 3;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "PATH|WORD",
      description =
          "Where to look (default: all of OpenConfig), and words that a leaf's path or objects must have.")
  private List<String> terms = new ArrayList<>();

  @Option(names = "--writable", description = "Only what a Set can change.")
  private boolean writable;

  @Option(names = "--json", description = "One JSON object a line.")
  private boolean json;

  @Mixin private final TreeOptions folders = new TreeOptions();

  /** Whether an argument is a path rather than a word or the name of an object. */
  static boolean isPath(String term) {
    return term.matches("(?s)/.*|[\\w-]+:(/.*)?");
  }

  @Override
  public Integer call() {
    Screen screen = new Screen(spec);
    Trees trees = folders.load();
    List<String> roots = terms.stream().filter(PathsCommand::isPath).toList();
    List<String> words = terms.stream().filter(term -> !isPath(term)).toList();
    List<Served> found =
        (roots.isEmpty() ? List.of("/") : roots)
            .stream()
                .flatMap(root -> leavesUnder(trees, root).stream())
                .distinct()
                .filter(leaf -> leaf.mentions(words) && (!writable || leaf.isWritable()))
                .toList();
    if (found.isEmpty()) {
      throw new CommandException(
          "no leaf matches"
              + (roots.isEmpty() ? "; to search the MIB tree too, add the argument mib:/" : ""));
    }
    found.forEach(leaf -> screen.line(json ? json(leaf) : text(leaf, screen)));
    return 0;
  }

  private static List<Served> leavesUnder(Trees trees, String root) {
    // The service refuses to read every module at once, but listing them costs no device anything.
    return root.matches("mib:/?")
        ? Served.under(trees.mibs(), trees.mibs().topNames())
        : Served.in(Inputs.parse("", root, path -> Served.query(trees, path)));
  }

  private static String text(Served leaf, Screen screen) {
    List<String> names = leaf.objects().stream().map(MibObject::name).distinct().toList();
    String objects =
        String.join(", ", names.subList(0, Math.min(OBJECTS_SHOWN, names.size())))
            + (names.size() > OBJECTS_SHOWN ? ", ..." : "");
    return (leaf.isWritable() ? screen.good("rw") : "ro")
        + "  "
        + leaf.path()
        + (objects.isEmpty() ? "" : "  " + screen.dim(objects));
  }

  private static String json(Served leaf) {
    JsonObject line = new JsonObject();
    line.addProperty("path", leaf.path());
    line.addProperty("type", leaf.leaf().type().toString());
    line.addProperty("mode", leaf.mode());
    line.addProperty("writable", leaf.isWritable());
    JsonArray objects = new JsonArray();
    leaf.objects().forEach(object -> objects.add(object.qualifiedName()));
    line.add("objects", objects);
    return line.toString();
  }
}
