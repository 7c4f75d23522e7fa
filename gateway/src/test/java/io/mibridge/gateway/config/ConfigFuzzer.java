package io.mibridge.gateway.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibridge.mapping.text.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;

/** For lab/fuzz.sh: any bytes, as a configuration or an inventory, load or give problems. */
public final class ConfigFuzzer {
  private static final Pattern NAMES_A_FILE = Pattern.compile("file|inventory|dir|tls");
  private static final Pattern LEAVES_THE_FOLDER = Pattern.compile("[/\\\\]|\\.\\.");
  private static final Path INPUT = scratchFile();

  private ConfigFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    Files.write(INPUT, bytes);
    String text = new String(bytes, UTF_8).replace("\0", "");
    if (!NAMES_A_FILE.matcher(text).find() || !LEAVES_THE_FOLDER.matcher(text).find()) {
      attempt(() -> ConfigLoader.load(INPUT, Map.of("A", "1")));
    }
    String head = Configs.HEAD + "defaults: {credentials: lab}\ninventory: {file: input, format: ";
    attempt(() -> Configs.load(head + "csv}", INPUT.getParent()));
    attempt(() -> Configs.load(head + "file_sd}", INPUT.getParent()));
  }

  private static void attempt(Runnable load) {
    try {
      load.run();
    } catch (InvalidInputException refusal) {
      if (refusal.problems().isEmpty()) {
        throw new AssertionError("refused with no reason", refusal);
      }
    }
  }

  private static Path scratchFile() {
    try {
      Path folder = Files.createTempDirectory("config-fuzzer");
      folder.toFile().deleteOnExit();
      folder.resolve("input").toFile().deleteOnExit();
      return folder.resolve("input");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
