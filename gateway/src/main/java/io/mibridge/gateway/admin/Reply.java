package io.mibridge.gateway.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.GZIPOutputStream;

/** An HTTP response. */
public final class Reply {
  final int status;
  final String type;
  final byte[] body;
  final boolean compressed;

  private Reply(int status, String type, byte[] body, boolean compressed) {
    this.status = status;
    this.type = type;
    this.body = body;
    this.compressed = compressed;
  }

  public static Reply ok(String type, byte[] body) {
    return new Reply(200, type, body, false);
  }

  public static Reply text(int status, String line) {
    return new Reply(status, "text/plain; charset=utf-8", (line + "\n").getBytes(UTF_8), false);
  }

  Reply compress() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream zip = new GZIPOutputStream(bytes)) {
      zip.write(body);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Reply(status, type, bytes.toByteArray(), true);
  }
}
