package io.mibridge.simulator.recording;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.text.Problem;
import io.mibridge.mapping.text.TextDecoder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The text of a recording, and what has been read from it so far. */
final class Lines {
  private static final Pattern BARE_LINE_FEED = Pattern.compile("(?<!\r)\n");

  private final String file;
  private final String text;
  private final Charset charset;
  private final SortedMap<Oid, SnmpValue> values = new TreeMap<>();
  private final List<Problem> skipped = new ArrayList<>();

  Lines(String file, byte[] bytes) {
    this.file = file;
    this.charset = charsetOf(bytes);
    this.text = decode(bytes, charset);
  }

  /** In a file whose lines end in LF alone, a CR is part of what the device said. */
  private static String decode(byte[] bytes, Charset charset) {
    String normalised = TextDecoder.lenient(bytes);
    String raw = new String(bytes, charset);
    boolean narrow = raw.replace("\r\n", "\n").replace('\r', '\n').equals(normalised);
    return narrow && BARE_LINE_FEED.matcher(raw).find() ? raw : normalised;
  }

  List<String> all() {
    return Arrays.asList(text.split("\n"));
  }

  /** A file that is not Unicode holds the device's own bytes, which Latin-1 gives back intact. */
  private static Charset charsetOf(byte[] bytes) {
    try {
      TextDecoder.strict(bytes);
      return StandardCharsets.UTF_8;
    } catch (IllegalArgumentException notUnicode) {
      return StandardCharsets.ISO_8859_1;
    }
  }

  String text() {
    return text;
  }

  /** The bytes that a piece of the text stands for. */
  byte[] bytes(String piece) {
    return piece.getBytes(charset);
  }

  /** Keeps the first value of an OID. */
  void add(int line, Oid oid, SnmpValue value) {
    SnmpValue earlier = values.putIfAbsent(Values.sendable(oid), value);
    if (earlier != null && !earlier.equals(value)) {
      skip(line, oid + " already has another value");
    }
  }

  void skip(int line, String reason) {
    skipped.add(new Problem(file, line, reason));
  }

  Recording recording() {
    return new Recording(
        values.entrySet().stream().map(e -> new VarBind(e.getKey(), e.getValue())).toList(),
        List.copyOf(skipped));
  }
}
