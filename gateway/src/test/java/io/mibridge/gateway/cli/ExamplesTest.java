package io.mibridge.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The examples of the manual and of --help. The lab runs those of first-router.md. */
class ExamplesTest {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
  private static final Pattern BLOCK = Pattern.compile("(?s)```console\n(.*?)```");

  @Test
  void eachCommandOfTheManualPrintsTheLinesBelowIt(@TempDir Path dir) throws IOException {
    Path docs = Outside.projectRoot().resolve("docs");
    String pages =
        Files.readString(docs.resolve("commands.md"))
            + Files.readString(docs.resolve("troubleshooting.md"));
    List<String> examples =
        BLOCK
            .matcher(pages)
            .results()
            .flatMap(block -> Arrays.stream(block.group(1).split("(?m)^\\$ mibridge ")))
            .filter(example -> !example.isEmpty())
            .toList();
    assertThat(examples).hasSizeGreaterThan(15);

    try (Site site = new Site(dir.resolve("state"))) {
      for (String example : examples) {
        List<String> lines =
            example.replaceAll("192\\.0\\.2\\.1(:161)?", site.routerAddress).lines().toList();
        Run run = run(lines.get(0), site, dir);

        assertThat(run.status()).as("%s%s", example, run).isZero();
        if (lines.size() > 1) {
          assertThat(timeless(run.lines()))
              .as(example)
              .containsSubsequence(timeless(lines.subList(1, lines.size())));
        }
      }
    }
  }

  @Test
  void everyCommandsHelpHasExamplesThatParse() {
    assertThat(all(Main.commandLine()).toList())
        .hasSizeGreaterThan(15)
        .allSatisfy(
            command -> {
              String name = command.getCommandSpec().qualifiedName();
              List<String> examples =
                  String.join("\n", command.getCommandSpec().usageMessage().footer())
                      .replace("\\\n", "")
                      .lines()
                      .filter(line -> line.startsWith("  ") && line.contains(name))
                      .map(
                          line ->
                              line.replaceFirst(".*?mibridge ", "")
                                  .replaceFirst(" [<>] .*|\\)$", ""))
                      .toList();
              assertThat(examples).as(name).isNotEmpty();
              examples.forEach(
                  line -> Main.commandLine().parseArgs(words(line).toArray(String[]::new)));
            });
  }

  private static Run run(String command, Site site, Path dir) throws IOException {
    List<String> words = new ArrayList<>(words(command));
    words.replaceAll(
        word ->
            word.matches("mappings(/.*)?|[\\w-]+\\.(snmprec|txt)")
                ? dir.resolve(word).toString()
                : word);
    if (words.get(0).matches("get|set|subscribe")) {
      words.addAll(List.of("--address", site.gatewayAddress));
    }
    int redirect = words.indexOf(">");
    Run run = Run.of((redirect < 0 ? words : words.subList(0, redirect)).toArray());
    if (redirect >= 0) {
      Files.writeString(Path.of(words.get(redirect + 1)), run.out());
    }
    return run;
  }

  private static List<String> words(String line) {
    return WORD.matcher(line)
        .results()
        .map(word -> word.group(word.group(1) == null ? 2 : 1))
        .toList();
  }

  private static List<String> timeless(List<String> lines) {
    return lines.stream().map(line -> line.replaceFirst("^\\d\\d:[\\d:.]+", "TIME")).toList();
  }

  private static Stream<CommandLine> all(CommandLine command) {
    return Stream.concat(
        Stream.of(command), command.getSubcommands().values().stream().flatMap(ExamplesTest::all));
  }
}
