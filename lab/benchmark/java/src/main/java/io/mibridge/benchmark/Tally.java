package io.mibridge.benchmark;

import java.util.concurrent.atomic.LongAdder;

/** Running totals, printed as lines of JSON for the harness. Any thread may add to them. */
final class Tally {
  static final long REPORT_MILLIS = 500;

  final LongAdder values = new LongAdder();
  final LongAdder wrong = new LongAdder();
  final LongAdder onTime = new LongAdder();
  final LongAdder late = new LongAdder();
  final LongAdder synced = new LongAdder();

  void print() {
    System.out.println(
        "{\"millis\":"
            + System.currentTimeMillis()
            + (",\"values\":" + values.sum() + ",\"wrong\":" + wrong.sum())
            + (",\"on_time\":" + onTime.sum() + ",\"late\":" + late.sum())
            + (",\"synced\":" + synced.sum() + "}"));
  }

  void wrong(Object what) {
    if (wrong.sum() == 0) {
      System.err.println("the first wrong value: " + what);
    }
    wrong.increment();
  }
}
