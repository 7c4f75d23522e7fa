package io.mibridge.simulator;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** A device with sysUpTime and a table of two columns by three rows, in virtual time. */
final class Table {
  static final Oid ENTRY = Oid.parse("1.3.9.1");

  private long now;
  private final Device device;

  /**
   * Column 1 is the INTEGER 10 times the row; column 2 is a Counter64 that rises by 100 a second.
   */
  Table() {
    SortedMap<Oid, Cell> cells = new TreeMap<>();
    cells.put(Device.SYS_UP_TIME, Cell.Moving.fromZero(WireType.TIME_TICKS, 100));
    for (int row = 1; row <= 3; row++) {
      cells.put(oid("1." + row), new Cell.Fixed(SnmpValue.integer(10L * row)));
      cells.put(oid("2." + row), Cell.Moving.fromZero(WireType.COUNTER64, 100));
    }
    device = new Device(Image.of(cells), () -> now);
  }

  Device device() {
    return device;
  }

  void advance(long millis) {
    now += millis;
  }

  static Oid oid(String suffix) {
    return ENTRY.append(Oid.parse(suffix));
  }

  static List<Oid> oids(String... suffixes) {
    return Arrays.stream(suffixes).map(Table::oid).toList();
  }

  static Pdu set(String suffix, long value) {
    return Pdu.set(List.of(new VarBind(oid(suffix), SnmpValue.integer(value))));
  }

  /** The outcome in short: {@code silence}, {@code GEN_ERR at 2} or {@code 1.1=10 1.2=20}. */
  String ask(Pdu request) {
    return device.handle(request).map(Table::describe).orElse("silence");
  }

  String get(String... suffixes) {
    return ask(Pdu.get(oids(suffixes)));
  }

  String bulk(int repetitions, String... suffixes) {
    return ask(Pdu.getBulk(0, repetitions, oids(suffixes)));
  }

  private static String describe(Reply reply) {
    if (reply.status() != Status.NO_ERROR) {
      return reply.status() + " at " + reply.errorIndex();
    }
    List<String> words = new ArrayList<>();
    for (VarBind varBind : reply.varBinds()) {
      Object value =
          varBind.value() instanceof SnmpValue.Numeric number ? number.value() : varBind.value();
      words.add(varBind.oid().suffix(ENTRY.length()) + "=" + value);
    }
    return String.join(" ", words);
  }
}
