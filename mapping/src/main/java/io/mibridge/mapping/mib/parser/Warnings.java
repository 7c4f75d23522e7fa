package io.mibridge.mapping.mib.parser;

import io.mibridge.mapping.text.Problem;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** One module's warnings: each said once, and only so many. */
public final class Warnings {
  private final String file;
  private final Consumer<Problem> sink;
  private final Set<String> said = new HashSet<>();

  public Warnings(String file, Consumer<Problem> sink) {
    this.file = file;
    this.sink = sink;
  }

  public void add(int line, String message) {
    if (said.size() > Limits.WARNINGS_A_MODULE || !said.add(line + message)) {
      return;
    }
    sink.accept(
        said.size() > Limits.WARNINGS_A_MODULE
            ? new Problem(
                file, 0, "warnings past the limit of " + Limits.WARNINGS_A_MODULE + " are left out")
            : new Problem(file, line, message));
  }
}
