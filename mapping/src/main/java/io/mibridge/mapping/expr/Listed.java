package io.mibridge.mapping.expr;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A leaf-list of whichever members have a value. */
public record Listed(List<Expr> members) implements Expr {
  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    List<Value> values = new ArrayList<>();
    for (Expr member : members) {
      Value value = member.evaluate(row, reading);
      if (value != null) {
        values.addAll(Value.membersOf(value));
      }
    }
    return values.isEmpty() ? null : new Value.Many(values);
  }

  @Override
  public void leadingColumns(Consumer<MibObject> columns) {
    members.forEach(member -> member.leadingColumns(columns));
  }
}
