package io.mibridge.mapping.expr;

import io.mibridge.mapping.mib.IndexCodec;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.value.Value;
import org.jspecify.annotations.Nullable;

/** One part of the current row's index. */
public record IndexValue(MibObject object, int position, Decoder decoder) implements Expr {
  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    IndexCodec.Decoded parts = row.parts();
    return parts == null
        ? null
        : ObjectValue.decode(parts.values().get(position), object, decoder, reading);
  }
}
