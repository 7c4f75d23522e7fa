package io.mibridge.gateway.cli;

import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibModule;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.text.Nearest;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mib objects}. */
@Command(
    name = "objects",
    description = {
      "Prints one line a definition: MODULE::name, OID and kind, then access and type or a row's index.",
      "Faults go to standard error. The exit status is 1 if a module is missing or nothing of it compiles."
    },
    footer = {"%nExample:", "  mibridge mib objects --mib-dir mibs ACME-MIB IF-MIB"})
final class MibObjectsCommand implements Callable<Integer> {
  @Mixin private MibDirsOption mibDirs = new MibDirsOption();

  @Parameters(paramLabel = "MODULE", arity = "1..*", description = "A module's declared name.")
  private List<String> modules = new ArrayList<>();

  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    MibCatalog catalog = mibDirs.load(err::println);
    int status = 0;
    for (String name : new LinkedHashSet<>(modules)) {
      MibModule module = catalog.module(name);
      if (module == null) {
        status = 1;
        err.println(
            catalog.moduleNames().contains(name)
                ? name + ": nothing of this module compiles"
                : name + ": no such module" + Nearest.hint(name, catalog.moduleNames()));
      } else {
        module.objects().forEach(object -> out.print(line(object)));
        out.flush();
      }
    }
    return status;
  }

  private static String line(MibObject object) {
    List<String> columns =
        new ArrayList<>(
            List.of(object.qualifiedName(), object.oid().toString(), word(object.kind())));
    Syntax syntax = object.syntax();
    if (syntax != null) {
      String base = syntax.bits() ? "bits" : word(syntax.type());
      columns.add(word(object.access()));
      columns.add(syntax.conventions().isEmpty() ? base : syntax.conventions().get(0));
    } else if (object.kind() == MibObject.Kind.ROW) {
      columns.add(
          object.index().stream()
              .map(part -> part.object().name())
              .collect(Collectors.joining(",")));
    }
    return String.join("\t", columns) + System.lineSeparator();
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
