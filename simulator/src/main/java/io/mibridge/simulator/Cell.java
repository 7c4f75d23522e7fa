package io.mibridge.simulator;

import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;

/** What an instance holds: a value, or a rule that gives one from the device's age. */
public sealed interface Cell {
  /** The value when the device has been up for so many hundredths of a second. */
  SnmpValue at(long ticks);

  record Fixed(SnmpValue value) implements Cell {
    @Override
    public SnmpValue at(long ticks) {
      return value;
    }
  }

  /** A number that was {@code base} at tick {@code since}, and grows while it runs. It wraps. */
  record Moving(WireType type, long base, long perSecond, long since, boolean running)
      implements Cell {

    /** A number that was zero when the device started. */
    public static Moving fromZero(WireType type, long perSecond) {
      return new Moving(type, 0, perSecond, 0, true);
    }

    @Override
    public SnmpValue at(long ticks) {
      long count = count(ticks);
      return new SnmpValue.Numeric(type, type == WireType.COUNTER64 ? count : count & 0xFFFF_FFFFL);
    }

    /** The same number, stopped or set going at a tick. */
    public Moving running(boolean run, long ticks) {
      return new Moving(type, count(ticks), perSecond, ticks, run);
    }

    /** The same number, counting from zero again at a tick. */
    public Moving reset(long ticks) {
      return new Moving(type, 0, perSecond, ticks, running);
    }

    private long count(long ticks) {
      long elapsed = running ? ticks - since : 0;
      // In two parts, so that only the result can overflow.
      return base + elapsed / 100 * perSecond + elapsed % 100 * perSecond / 100;
    }
  }
}
