package io.mibridge.gateway.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibridge.gateway.set.Journal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/**
 * The journal, in annotations of the Lease of each device's shard. One conditional write thus both
 * proves ownership and stores the record, and whoever takes the Lease has read it.
 */
final class LeaseJournal implements Journal {
  /** Kubernetes allows an object 256 KiB of annotations. */
  static final int MOST_BYTES = 250 << 10;

  private static final String UNDO = "undo.mibridge.io/";
  private static final String ELECTIONS = "elections.mibridge.io/";

  /** The format: gzip, then base64. */
  private static final String FORMAT = "1:";

  private final Shards shards;
  private final IntFunction<@Nullable Holding> holdings;
  private final Scheduler blocking;

  LeaseJournal(Shards shards, IntFunction<@Nullable Holding> holdings, Scheduler blocking) {
    this.shards = shards;
    this.holdings = holdings;
    this.blocking = blocking;
  }

  @Override
  public Mono<String> read(String device) {
    return get(UNDO, device);
  }

  @Override
  public Mono<Void> write(String device, String entry) {
    return put(UNDO, device, entry);
  }

  @Override
  public Mono<Void> clear(String device) {
    return run(() -> holding(device).change(notes -> notes.remove(key(UNDO, device))));
  }

  @Override
  public Mono<String> readElections(String device) {
    return get(ELECTIONS, device);
  }

  @Override
  public Mono<Void> writeElections(String device, String ids) {
    return put(ELECTIONS, device, ids);
  }

  private Mono<String> get(String kind, String device) {
    return Mono.fromSupplier(() -> holding(device).notes())
        .mapNotNull(notes -> notes.get(key(kind, device)))
        .map(LeaseJournal::unpack)
        .subscribeOn(blocking);
  }

  private Mono<Void> put(String kind, String device, String text) {
    return run(
        () ->
            holding(device)
                .change(
                    notes -> {
                      notes.put(key(kind, device), pack(text));
                      requireRoom(notes);
                    }));
  }

  private Mono<Void> run(Runnable write) {
    return Mono.<Void>fromRunnable(write).subscribeOn(blocking);
  }

  private Holding holding(String device) {
    Holding holding = holdings.apply(shards.of(device));
    if (holding == null) {
      throw new LeaseApi.Failure("this replica no longer owns the target");
    }
    return holding;
  }

  private static void requireRoom(Map<String, String> notes) {
    long bytes =
        notes.entrySet().stream()
            .mapToLong(note -> note.getKey().length() + note.getValue().length())
            .sum();
    if (bytes > MOST_BYTES) {
      throw new LeaseApi.Failure(
          "the open records of its shard would take %d KiB, and a Lease holds %d KiB"
              .formatted(bytes >> 10, MOST_BYTES >> 10));
    }
  }

  /** A key's name has at most 63 characters, of a narrower kind than a target's. */
  private static String key(String kind, String device) {
    return kind + HexFormat.of().formatHex(Shards.digest(device), 0, 20);
  }

  private static String pack(String text) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return FORMAT + Base64.getEncoder().encodeToString(packed.toByteArray());
  }

  private static String unpack(String note) {
    if (!note.startsWith(FORMAT)) {
      throw new LeaseApi.Failure("its record in the Lease has a format of another mibridge");
    }
    try (InputStream in =
        new GZIPInputStream(
            new ByteArrayInputStream(
                Base64.getDecoder().decode(note.substring(FORMAT.length()))))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException | IllegalArgumentException e) {
      throw new LeaseApi.Failure("its record in the Lease is damaged");
    }
  }
}
