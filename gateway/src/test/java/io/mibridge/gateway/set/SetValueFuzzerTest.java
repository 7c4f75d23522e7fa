package io.mibridge.gateway.set;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SetValueFuzzerTest {
  /** The seeds named refused-* are findings of the fuzzer, and the others must give a plan. */
  @Test
  void theSeedsArePlannedOrRefused() throws IOException, URISyntaxException {
    try (Stream<Path> seeds =
        Files.list(Path.of(getClass().getResource("/fuzz/SetValueFuzzer").toURI()))) {
      for (Path seed : seeds.toList()) {
        SetValueFuzzer.fuzzerTestOneInput(Files.readAllBytes(seed));
        assertThat(SetValueFuzzer.plan(Files.readString(seed)) == null)
            .as("%s is refused", seed.getFileName())
            .isEqualTo(seed.getFileName().toString().startsWith("refused-"));
      }
    }
  }
}
