package io.mibridge.gateway.set;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileJournalTest {
  @TempDir Path state;

  private Journal journal() {
    return new FileJournal(state.resolve("a/journal"), Runnable::run);
  }

  @Test
  void nothingIsCreatedUntilTheFirstWrite() {
    assertThat(journal().read("r1").block()).isNull();
    journal().clear("r1").block();
    assertThat(state).isEmptyDirectory();
  }

  @Test
  void eachNameHasItsOwnFileInsideTheFolder() throws IOException {
    List<String> names =
        List.of("r1", "../r1", "a/b", "a%2Fb", "[::1]:161", "é".repeat(300), "é".repeat(301));
    names.forEach(name -> journal().write(name, "of " + name).block());
    names.forEach(name -> assertThat(journal().read(name).block()).isEqualTo("of " + name));
    try (Stream<Path> files = Files.list(state.resolve("a/journal"))) {
      assertThat(files).hasSameSizeAs(names);
    }
    names.forEach(name -> journal().clear(name).block());
    assertThat(state.resolve("a/journal")).isEmptyDirectory();
  }

  @Test
  void aLastRecordThatIsTornAtAnyByteDoesNotCount() throws IOException {
    Path file = state.resolve("a/journal/r1.journal");
    journal().write("r1", "first").block();
    long first = Files.size(file);
    journal().write("r1", "sécond").block();
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThat(journal().read("r1").block()).isEqualTo(length < first ? null : "first");
      journal().write("r1", "third").block();
      assertThat(journal().read("r1").block()).isEqualTo("third");
    }
  }

  @Test
  void damageBeforeTheLastRecordIsAnError() throws IOException {
    Path file = state.resolve("a/journal/r1.journal");
    journal().write("r1", "first").block();
    journal().write("r1", "second").block();
    Files.writeString(file, Files.readString(file).replace("second", "sec0nd"));
    assertThat(journal().read("r1").block()).isEqualTo("first");
    Files.writeString(file, Files.readString(file).replace("first", "f1rst"));
    assertThatThrownBy(() -> journal().read("r1").block())
        .hasMessageContainingAll("r1.journal", "damaged");
  }

  @Test
  void aFileDoesNotGrowWithoutEnd() throws IOException {
    String filler = "x".repeat(FileJournal.COMPACT_BYTES / 2);
    for (int i = 0; i < 8; i++) {
      journal().write("r1", i + filler).block();
      assertThat(journal().read("r1").block()).startsWith(i + "x");
    }
    assertThat(Files.size(state.resolve("a/journal/r1.journal")))
        .isLessThan(2L * FileJournal.COMPACT_BYTES);
  }

  @Test
  void aFileInTheWayIsNamed() throws IOException {
    Files.createFile(state.resolve("a"));
    assertThatThrownBy(() -> journal().write("r1", "x").block())
        .hasMessageContainingAll("r1.journal", "directory");
  }

  @Test
  void theAuditLogIsRotated() throws IOException {
    Path file = state.resolve("audit.log");
    AuditLog log = new AuditLog(file, Runnable::run);
    for (int i = 0; i < AuditLog.OLD_FILES + 3; i++) {
      log.append("line " + i).block();
      assertThat(file).hasContent("line " + i);
      try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
        sparse.setLength(AuditLog.ROTATE_BYTES);
      }
    }
    try (Stream<Path> files = Files.list(state)) {
      assertThat(files).hasSize(AuditLog.OLD_FILES + 1);
    }
  }

  @Test
  void anAuditLineThatCannotBeWrittenIsCounted() throws IOException {
    AuditLog log =
        new AuditLog(Files.createFile(state.resolve("a")).resolve("audit.log"), Runnable::run);
    log.append("line").block();
    assertThat(log.failures()).isOne();
  }
}
