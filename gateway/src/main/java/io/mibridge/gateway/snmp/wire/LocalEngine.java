package io.mibridge.gateway.snmp.wire;

import io.mibridge.mapping.smi.Octets;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** The receiver's own SNMPv3 engine, which is the authority on time for informs. */
record LocalEngine(Octets id, EngineClock clock) {
  private static final long BOOTS_ORIGIN = Instant.parse("2020-01-01T00:00:00Z").getEpochSecond();

  /** RFC 3411's format 5, "octets", under enterprise 0. */
  private static final byte[] ID_PREFIX = {(byte) 0x80, 0, 0, 0, 5};

  private static final int ID_HASH_BYTES = 12;

  /**
   * The boot count is the second of the start. It thus rises with each restart though nothing is
   * stored, and informs recorded before one are outside the time window after it.
   */
  static LocalEngine start(TrapSettings settings, WallClock clock) {
    long now = clock.now();
    long seconds = TimeUnit.NANOSECONDS.toSeconds(clock.toEpoch(now)) - BOOTS_ORIGIN;
    int boots = (int) Math.max(1, Math.min(seconds, Integer.MAX_VALUE - 1));
    Octets id = settings.engineId();
    return new LocalEngine(id == null ? generateId(settings) : id, new EngineClock(boots, 0, now));
  }

  boolean isInWindow(UsmHeader header, long now) {
    return header.boots() == clock.boots()
        && Math.abs((long) header.time() - clock.timeAt(now)) <= EngineClock.WINDOW_SECONDS;
  }

  UsmHeader replyHeader(UsmHeader request, SecurityLevel level, long now) {
    return new UsmHeader(
        request.messageId(), level, false, id, clock.boots(), clock.timeAt(now), request.user());
  }

  /** The same after a restart, since senders remember the id that they discovered. */
  private static Octets generateId(TrapSettings settings) {
    String place = hostName() + " " + settings.listen();
    byte[] hash = UsmProtocols.digest("SHA-256").digest(place.getBytes(StandardCharsets.UTF_8));
    ByteBuffer id = ByteBuffer.allocate(ID_PREFIX.length + ID_HASH_BYTES);
    return Octets.of(id.put(ID_PREFIX).put(hash, 0, ID_HASH_BYTES).array());
  }

  // InetAddress.getLocalHost would wait for DNS.
  private static String hostName() {
    try {
      return Files.readString(Path.of("/etc/hostname")).strip();
    } catch (IOException e) {
      return Objects.requireNonNullElse(System.getenv("HOSTNAME"), "");
    }
  }
}
