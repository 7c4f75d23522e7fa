package io.mibridge.mapping.expr;

import io.mibridge.mapping.value.Value;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The network instance in whose SNMP context the current row has a value. It names the rows of a
 * table that numbers its instances and lists them all in the default context.
 */
public record InstanceWith(Expr witness) implements Expr {
  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    String context = reading.context();
    String instance = reading.networkInstance();
    int before = reading.misses();
    String found = null;
    for (Map.Entry<String, String> other :
        new TreeMap<>(reading.device().traits().contexts()).entrySet()) {
      reading.enterContext(other.getValue(), other.getKey());
      if (found == null && witness.evaluate(row, reading) != null) {
        found = other.getKey();
      }
    }
    reading.enterContext(context, instance);
    return found == null || reading.misses() != before ? null : new Value.Text(found);
  }
}
