package io.mibridge.mapping.lang;

import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code docs/mappings.md}. */
final class Manual {
  private Manual() {}

  static String text() throws IOException {
    return Files.readString(Outside.projectRoot().resolve("docs/mappings.md"));
  }

  /** The code block that a comment names. */
  static String example(String name) throws IOException {
    Matcher block =
        Pattern.compile("<!-- example: " + name + " -->\n```\\w+\n(.*?)```", Pattern.DOTALL)
            .matcher(text());
    if (!block.find()) {
      throw new AssertionError("the manual has no example '" + name + "'");
    }
    return block.group(1);
  }
}
