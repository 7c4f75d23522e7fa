package io.mibridge.mapping.mib.parser;

import io.mibridge.mapping.mib.parser.Headers.Header;
import java.util.ArrayList;
import java.util.List;

/**
 * One module of a file, not yet parsed.
 *
 * @param body from its BEGIN up to the next module or the end of the file
 */
public record ModuleText(String name, int firstLine, String body) {
  /**
   * Splits a file that has LF line ends.
   *
   * @throws IllegalArgumentException if it has too many modules
   */
  public static List<ModuleText> in(String saved) {
    // A file saved from a terminal has colour codes, whose tails would join the names beside them.
    String file = saved.indexOf('\033') < 0 ? saved : saved.replaceAll("\033\\[[0-9;]*[mK]", "");
    List<Header> headers = Headers.in(file);
    List<ModuleText> modules = new ArrayList<>();
    int line = 1;
    int counted = 0;
    for (int i = 0; i < headers.size(); i++) {
      int start = headers.get(i).body();
      for (; counted < start; counted++) {
        line += file.charAt(counted) == '\n' ? 1 : 0;
      }
      int end = i + 1 < headers.size() ? headers.get(i + 1).start() : file.length();
      modules.add(
          new ModuleText(headers.get(i).name(), line, file.substring(start, Math.max(start, end))));
    }
    return modules;
  }
}
