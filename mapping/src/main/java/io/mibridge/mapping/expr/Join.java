package io.mibridge.mapping.expr;

import io.mibridge.mapping.mib.IndexCodec;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A value from one row of another table. */
public record Join(Table table, Locator locator, Expr value) implements Expr {
  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    Row other = locate(row, reading);
    return other == null ? null : value.evaluate(other, reading);
  }

  public @Nullable Row locate(Row row, Reading reading) {
    Oid index = locator.index(table, row, reading);
    return index == null ? null : new Row(table, index);
  }

  @Override
  public void leadingColumns(Consumer<MibObject> columns) {
    if (locator instanceof ByValues values) {
      values.parts().forEach(part -> part.leadingColumns(columns));
    } else if (locator instanceof ByPointer pointer) {
      pointer.pointer().leadingColumns(columns);
    }
  }

  /** Finds the other row's index. */
  public sealed interface Locator {
    @Nullable Oid index(Table other, Row row, Reading reading);
  }

  /** The other index is made of these parts of ours. */
  public record BySharedIndex(List<Integer> positions) implements Locator {
    @Override
    public @Nullable Oid index(Table other, Row row, Reading reading) {
      IndexCodec.Decoded parts = row.parts();
      if (parts == null) {
        return null;
      }
      // The arcs are copied, not encoded anew, so an agent's own way to write an index carries
      // over.
      Oid index = Oid.EMPTY;
      for (int position : positions) {
        index = index.append(row.index().slice(parts.start(position), parts.end(position)));
      }
      return index;
    }
  }

  /** Each part of the other index is a value of ours. */
  public record ByValues(List<Expr> parts, List<Decoder> encoders) implements Locator {
    @Override
    public @Nullable Oid index(Table other, Row row, Reading reading) {
      List<SnmpValue> raw = new ArrayList<>(parts.size());
      try {
        for (int i = 0; i < parts.size(); i++) {
          Value part = parts.get(i).evaluate(row, reading);
          if (part == null) {
            return null;
          }
          // Agents point at rows whose integer index is 0 or past the MIB's range.
          boolean number = other.index().get(i).object().requireSyntax().type().isNumeric();
          raw.add(
              number && part.number() != null
                  ? SnmpValue.integer(Long.parseLong(part.text()) & 0xFFFF_FFFFL)
                  : encoders.get(i).encode(part));
        }
        return IndexCodec.encode(other.index(), raw);
      } catch (IllegalArgumentException noSuchIndex) {
        return null;
      }
    }
  }

  /** A RowPointer names an instance in the other row. */
  public record ByPointer(Expr pointer) implements Locator {
    @Override
    public @Nullable Oid index(Table other, Row row, Reading reading) {
      Value value = pointer.evaluate(row, reading);
      MibObject entry = other.entry();
      if (value == null || entry == null) {
        return null;
      }
      try {
        Oid target = Oid.parse(value.text());
        int column = entry.oid().length();
        boolean inside = target.startsWith(entry.oid()) && target.length() > column + 1;
        return inside ? target.suffix(column + 1) : null;
      } catch (IllegalArgumentException notAnOid) {
        return null;
      }
    }
  }
}
