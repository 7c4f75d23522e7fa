package io.mibridge.mapping.notify;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What one notification proves, and what to read again after it.
 *
 * @param subjects the rows that it is about
 * @param reread row objects and scalars to read again as a whole
 */
public record NotificationRule(
    MibObject notification,
    List<Subject> subjects,
    List<MibObject> reread,
    boolean rereadsEverything) {

  /**
   * One row that a notification is about.
   *
   * @param when what the notification must carry for this to apply
   * @param where what the row holds; if empty, the varbinds' own index names it
   * @param reports columns whose new value the notification carries
   */
  public record Subject(
      MibObject row,
      Map<MibObject, Set<SnmpValue>> when,
      Map<MibObject, Carried> where,
      List<Proof> proofs,
      Map<MibObject, Carried> reports) {}

  /**
   * A varbind's value, or a part of a varbind's index.
   *
   * @param bytes how much of a string counts; 0 for all
   */
  public record Carried(MibObject object, int bytes) {
    public SnmpValue cut(SnmpValue value) {
      return bytes > 0 && value instanceof SnmpValue.Binary text && text.octets().length() > bytes
          ? SnmpValue.octets(text.octets().slice(0, bytes))
          : value;
    }
  }

  /**
   * What a column of the row must have held when the notification was sent.
   *
   * @param excluded if not empty, it held anything but these
   * @param assumed what it held; or with {@code excluded}, what to report until the device says
   */
  public record Proof(MibObject column, Set<SnmpValue> excluded, SnmpValue assumed) {
    public boolean admits(SnmpValue value) {
      for (SnmpValue other : excluded) {
        if (same(other, value)) {
          return false;
        }
      }
      return excluded.isEmpty() ? same(assumed, value) : !(value instanceof SnmpValue.NoValue);
    }
  }

  public List<Proof> proofs() {
    return subjects.stream().flatMap(subject -> subject.proofs().stream()).toList();
  }

  /** Equal but for the wire type, which agents get wrong and MIBs choose differently. */
  public static boolean same(SnmpValue a, SnmpValue b) {
    if (a instanceof SnmpValue.Numeric x && b instanceof SnmpValue.Numeric y) {
      return x.value() == y.value();
    }
    if (a instanceof SnmpValue.Binary x && b instanceof SnmpValue.Binary y) {
      return x.octets().equals(y.octets());
    }
    return a.equals(b);
  }
}
