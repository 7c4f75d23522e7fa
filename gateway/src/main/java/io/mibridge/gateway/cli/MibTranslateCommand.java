package io.mibridge.gateway.cli;

import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.OidNames;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.text.Problem;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mib translate}. */
@Command(
    name = "translate",
    description = "Prints the OID of each name, and the name of each OID.",
    footer = {"%nExample:", "  mibridge mib translate ifDescr.3 1.3.6.1.2.1.15.2.0"})
final class MibTranslateCommand implements Callable<Integer> {
  private static final Pattern NUMERIC = Pattern.compile("[0-9.]+");

  @Mixin private MibDirsOption mibDirs = new MibDirsOption();

  @Parameters(
      paramLabel = "NAME|OID",
      arity = "1..*",
      description = "Such as 1.3.6.1.2.1.2.2.1.2.3, ifDescr.3 or 'IF-MIB::ifDescr[ifIndex=3]'.")
  private List<String> terms = new ArrayList<>();

  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    // A search compiles every module, and the faults of a whole collection would bury the answer.
    List<Problem> warnings = new ArrayList<>();
    MibCatalog catalog = mibDirs.load(warnings::add);
    int status = 0;
    for (String term : terms) {
      try {
        spec.commandLine().getOut().println(translate(catalog, term));
      } catch (IllegalArgumentException e) {
        err.println(term + ": " + e.getMessage());
        status = 1;
      }
    }
    if (status != 0 && !warnings.isEmpty()) {
      err.println(
          "the MIB files gave " + warnings.size() + " warnings; 'mib objects' shows a module's");
    }
    return status;
  }

  private static String translate(MibCatalog catalog, String term) {
    if (!NUMERIC.matcher(term).matches()) {
      return OidNames.parse(catalog, term).toString();
    }
    Oid oid = Oid.parse(term);
    catalog.moduleNames().forEach(catalog::module);
    if (catalog.nearest(oid) == null) {
      throw new IllegalArgumentException("no module defines any part of this OID");
    }
    return OidNames.format(catalog, oid);
  }
}
