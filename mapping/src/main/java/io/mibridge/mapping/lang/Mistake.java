package io.mibridge.mapping.lang;

import io.mibridge.mapping.text.YamlNode;

/** Ends the compiling of one item, whose problem has been recorded. The other items go on. */
final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Mistake() {
    super(null, null, false, false);
  }

  static Mistake at(YamlNode node, String message) {
    node.problem(message);
    return new Mistake();
  }

  /** The value of a key that must be there. */
  static YamlNode require(YamlNode map, String key) {
    YamlNode value = map.get(key);
    if (value == null) {
      throw at(map, "missing key '" + key + "'");
    }
    return value;
  }

  /** Compiles one item, and says whether it had no mistake that stopped it. */
  static boolean attempt(Runnable item) {
    try {
      item.run();
      return true;
    } catch (Mistake recorded) {
      return false;
    }
  }
}
