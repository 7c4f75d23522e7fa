package io.mibridge.gateway.set;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * A file for each device that has an entry. Each line is a checksum and a record, and the last
 * whole record counts. Nothing is created until the first write.
 */
public final class FileJournal implements Journal {
  /** An undo that is tried again for days would otherwise grow its file without end. */
  static final int COMPACT_BYTES = 1 << 20;

  private static final int CHECKSUM_LENGTH = 9;
  private static final int LONGEST_NAME = 200;

  /** The last whole record, and where it ends. */
  private record Tail(@Nullable String record, int end) {}

  private final Path folder;
  private final Scheduler disk;

  /** {@code disk} runs the file operations, which block. */
  public FileJournal(Path folder, Executor disk) {
    this.folder = folder;
    this.disk = Schedulers.fromExecutor(disk);
  }

  @Override
  public Mono<String> read(String device) {
    return onDisk(device, () -> tail(fileOf(device)).record());
  }

  @Override
  public Mono<Void> write(String device, String entry) {
    return onDisk(device, () -> append(fileOf(device), entry)).then();
  }

  @Override
  public Mono<Void> clear(String device) {
    return onDisk(device, () -> Files.deleteIfExists(fileOf(device)) && StateFiles.sync(folder))
        .then();
  }

  private <T> Mono<T> onDisk(String device, Callable<@Nullable T> work) {
    return Mono.fromCallable(work)
        .onErrorMap(
            IOException.class,
            e -> new UncheckedIOException(fileOf(device) + ": " + StateFiles.cause(e), e))
        .subscribeOn(disk);
  }

  private Path fileOf(String device) {
    String name = URLEncoder.encode(device, UTF_8);
    if (name.length() > LONGEST_NAME) {
      name = name.substring(0, LONGEST_NAME) + "~" + checksum(device);
    }
    return folder.resolve(name + ".journal");
  }

  private boolean append(Path file, String entry) throws IOException {
    int end = tail(file).end();
    if (end < COMPACT_BYTES) {
      return write(file, end, entry);
    }
    Path fresh = file.resolveSibling(file.getFileName() + ".new");
    write(fresh, 0, entry);
    Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
    return StateFiles.sync(folder);
  }

  private boolean write(Path file, int end, String entry) throws IOException {
    StateFiles.create(file);
    ByteBuffer line = UTF_8.encode(checksum(entry) + " " + entry + "\n");
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.truncate(end).position(end);
      while (line.hasRemaining()) {
        channel.write(line);
      }
      channel.force(true);
    }
    return end > 0 || StateFiles.sync(folder);
  }

  /** A torn last record was never reported as written, so nothing rests on it. */
  private static Tail tail(Path file) throws IOException {
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      return new Tail(null, 0);
    }
    Tail last = new Tail(null, 0);
    for (int start = 0, end = 0; end < bytes.length; end++) {
      if (bytes[end] == '\n') {
        String line = new String(bytes, start, end - start, UTF_8);
        String record = line.substring(Math.min(CHECKSUM_LENGTH, line.length()));
        if (line.startsWith(checksum(record) + " ")) {
          last = new Tail(record, end + 1);
        } else if (end < bytes.length - 1) {
          throw new IOException("the record at byte " + start + " is damaged");
        }
        start = end + 1;
      }
    }
    return last;
  }

  private static String checksum(String text) {
    CRC32 crc = new CRC32();
    crc.update(text.getBytes(UTF_8));
    return "%08x".formatted(crc.getValue());
  }
}
