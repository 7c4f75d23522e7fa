package io.mibridge.gateway.set;

import java.util.List;

/** Lists for status messages, which are short. The audit log has an undo's lists in full. */
final class Lines {
  private static final int LONGEST = 900;

  private Lines() {}

  static String join(List<String> lines) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < lines.size(); i++) {
      if (text.length() > LONGEST) {
        return text + "; and " + (lines.size() - i) + " more";
      }
      text.append(i == 0 ? "" : "; ").append(lines.get(i));
    }
    return text.toString();
  }
}
