package io.mibridge.gateway.recorder;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** Random stand-ins of the same length. Equal values get equal ones, and different ones differ. */
final class Pseudonyms {
  private static final int TRIES = 100;

  private final Random random;
  private final Map<String, byte[]> shuffles = new HashMap<>();
  private final Map<String, String> texts = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  Pseudonyms(Random random) {
    this.random = random;
  }

  /** Makes a text its own stand-in. */
  void keep(byte[] text) {
    texts.put(latin(text), latin(text));
    taken.add(latin(text));
  }

  /** Letters become letters and digits digits, so that the text still fits its syntax. */
  byte[] text(byte[] text) {
    return texts.computeIfAbsent(latin(text), this::invent).getBytes(StandardCharsets.ISO_8859_1);
  }

  /**
   * Shuffles the octets from {@code from} up to {@code to}, each by a table that depends on those
   * before it, so that addresses of one subnet stay in one. 0 and 255 stay, as masks need.
   */
  byte[] octets(byte[] octets, int from, int to) {
    byte[] result = octets.clone();
    for (int i = from; i < to; i++) {
      byte[] table = shuffles.computeIfAbsent(latin(Arrays.copyOf(octets, i)), before -> shuffle());
      result[i] = table[Byte.toUnsignedInt(octets[i])];
    }
    return result;
  }

  private byte[] shuffle() {
    List<Integer> order = new ArrayList<>();
    for (int octet = 1; octet < 255; octet++) {
      order.add(octet);
    }
    Collections.shuffle(order, random);
    byte[] table = new byte[256];
    for (int octet = 1; octet < 255; octet++) {
      table[octet] = order.get(octet - 1).byteValue();
    }
    table[255] = (byte) 255;
    return table;
  }

  private String invent(String text) {
    for (int attempt = 0; ; attempt++) {
      StringBuilder other = new StringBuilder();
      text.chars().forEach(letter -> other.append((char) like(letter)));
      // Only texts of a character or two can run out of stand-ins.
      if (taken.add(other.toString()) || attempt == TRIES) {
        return other.toString();
      }
    }
  }

  private int like(int letter) {
    if (letter >= '0' && letter <= '9') {
      return '0' + random.nextInt(10);
    }
    if (letter >= 'A' && letter <= 'Z') {
      return 'A' + random.nextInt(26);
    }
    return (letter >= 'a' && letter <= 'z') || letter > '~' ? 'a' + random.nextInt(26) : letter;
  }

  private static String latin(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
