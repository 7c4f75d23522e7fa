package io.mibridge.mapping.text;

/**
 * One mistake in a file.
 *
 * @param line counted from 1, or 0 when it concerns the whole file
 */
public record Problem(String file, int line, String message) {
  @Override
  public String toString() {
    return file + (line > 0 ? ":" + line : "") + ": " + message;
  }
}
