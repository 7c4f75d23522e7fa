package io.mibridge.mapping.notify;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one notification proves, and what to read again after it.
 *
 * @param row the table of the row that it is about, which its varbinds name
 * @param reread row objects and scalars to read again as a whole
 */
public record NotificationRule(
    MibObject notification,
    @Nullable MibObject row,
    List<Proof> proofs,
    List<MibObject> reread,
    boolean rereadsEverything) {

  /**
   * What a column of the row must have held when the notification was sent.
   *
   * @param excluded if not empty, it held anything but these
   * @param assumed what it held; or with {@code excluded}, what to report until the device says
   */
  public record Proof(MibObject column, Set<SnmpValue> excluded, SnmpValue assumed) {
    public boolean admits(SnmpValue value) {
      return excluded.isEmpty()
          ? same(assumed, value)
          : !(value instanceof SnmpValue.NoValue)
              && excluded.stream().noneMatch(other -> same(other, value));
    }

    /** Agents send enumerations under the wrong numeric type. */
    private static boolean same(SnmpValue a, SnmpValue b) {
      return (a instanceof SnmpValue.Numeric x && b instanceof SnmpValue.Numeric y)
          ? x.value() == y.value()
          : a.equals(b);
    }
  }
}
