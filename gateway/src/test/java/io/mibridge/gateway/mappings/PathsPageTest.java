package io.mibridge.gateway.mappings;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class PathsPageTest {
  @Test
  void isWhatTheMappingsAndTheEvidenceSay() throws IOException {
    Path page = Outside.projectRoot().resolve("docs/paths.md");
    String text = new PathsPage(Evidence.gather()).text();
    if (System.getProperty("regenerate") != null) {
      Files.writeString(page, text);
    }

    assertThat(Files.readString(page).equals(text))
        .withFailMessage("%s is stale; run: %s", page, PathsPage.REGENERATE)
        .isTrue();
  }
}
