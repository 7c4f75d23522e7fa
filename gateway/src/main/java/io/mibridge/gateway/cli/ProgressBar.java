package io.mibridge.gateway.cli;

import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** Where a walk is. No agent tells its size, so the bar is the share of known objects passed. */
final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 24;
  private static final long PERIOD_NANOS = 100_000_000;
  private static final String ERASE = "\r\033[K";

  private final PrintWriter terminal;
  private final MibCatalog catalog;
  private final List<Oid> landmarks;
  private long nextAt = System.nanoTime();

  ProgressBar(PrintWriter terminal, MibCatalog catalog) {
    this.terminal = terminal;
    this.catalog = catalog;
    this.landmarks =
        catalog.moduleNames().stream()
            .map(catalog::module)
            .filter(Objects::nonNull)
            .flatMap(module -> module.objects().stream().map(MibObject::oid))
            .sorted()
            .toList();
  }

  void show(Oid position, int values) {
    if (System.nanoTime() - nextAt < 0) {
      return;
    }
    nextAt = System.nanoTime() + PERIOD_NANOS;
    int passed = Math.abs(Collections.binarySearch(landmarks, position) + 1);
    int filled = Math.min(WIDTH, passed * WIDTH / landmarks.size());
    MibObject object = catalog.nearest(position);
    String where = object == null || object.syntax() == null ? position.toString() : object.name();
    terminal.printf(
        "%s[%s%s] %,9d values  %.32s",
        ERASE, "#".repeat(filled), ".".repeat(WIDTH - filled), values, where);
    terminal.flush();
  }

  @Override
  public void close() {
    terminal.print(ERASE);
    terminal.flush();
  }
}
