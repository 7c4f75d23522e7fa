package io.mibridge.gateway.recorder;

import io.mibridge.mapping.smi.Oid;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The subtrees in one of this package's data files. */
record Listed(List<Oid> roots) {
  static Listed in(String resource) {
    try (InputStream in = Objects.requireNonNull(Listed.class.getResourceAsStream(resource))) {
      return new Listed(
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .filter(line -> !line.isBlank() && !line.startsWith("#"))
              .map(line -> Oid.parse(line.split(" ", 2)[0]))
              .toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean covers(Oid oid) {
    return roots.stream().anyMatch(oid::startsWith);
  }
}
