package io.mibridge.mapping.read;

import io.mibridge.mapping.expr.Reading;

/** One source of one selection, in one SNMP context and the network instance that it stands for. */
record Scan(Selection selection, Binding binding, String context, String instance) {
  void enter(Reading reading) {
    reading.enterContext(context, instance);
  }
}
