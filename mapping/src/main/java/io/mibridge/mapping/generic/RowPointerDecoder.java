package io.mibridge.mapping.generic;

import io.mibridge.mapping.convert.SyntaxDecoder;
import io.mibridge.mapping.expr.Decoder;
import io.mibridge.mapping.mib.IndexCodec;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibModule;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Shows a RowPointer as the path of its row, or as a numeric OID if it points at no known row. */
record RowPointerDecoder(MibCatalog catalog) implements Decoder {
  @Override
  public @Nullable Value decode(SnmpValue raw, Charset charset) {
    if (!(raw instanceof SnmpValue.ObjectId pointer)) {
      return null;
    }
    DataPath row = pathOf(pointer.oid(), charset);
    return new Value.Text(row == null ? pointer.oid().toString() : row.toString());
  }

  private @Nullable DataPath pathOf(Oid instance, Charset charset) {
    MibObject column = catalog.nearest(instance);
    MibObject row = column == null ? null : column.row();
    MibObject table = row == null ? null : catalog.nearest(row.oid().parent());
    if (column == null || row == null || table == null) {
      return null;
    }
    List<SnmpValue> parts = IndexCodec.decode(row.index(), instance.suffix(column.oid().length()));
    if (parts == null) {
      return null;
    }
    List<String> names = ModuleTree.keyNames(row);
    Map<String, String> keys = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      Value key = decoderOf(row, i).decode(parts.get(i), charset);
      if (key == null) {
        return null;
      }
      keys.put(names.get(i), key.text());
    }
    return new DataPath(
        List.of(
            DataPath.Element.of(row.module(), Map.of()),
            DataPath.Element.of(table.name(), Map.of()),
            DataPath.Element.of(row.name(), keys)));
  }

  /** A pointer names the row's first accessible column (RFC 2579). */
  @Override
  public SnmpValue encode(Value value) {
    if (!value.text().startsWith("/")) {
      return new SnmpValue.ObjectId(Oid.parse(value.text()));
    }
    List<DataPath.Element> path = DataPath.parse(value.text()).elements();
    MibModule module = path.size() == 3 ? catalog.module(path.get(0).name()) : null;
    MibObject row = module == null ? null : module.object(path.get(2).name());
    if (row == null || row.kind() != MibObject.Kind.ROW) {
      throw new IllegalArgumentException("'" + value.text() + "' is not /MODULE/table/row[key=..]");
    }
    List<String> names = ModuleTree.keyNames(row);
    Map<String, String> keys = path.get(2).keys();
    if (!keys.keySet().equals(Set.copyOf(names))) {
      throw new IllegalArgumentException("a pointer to " + row.name() + " needs the keys " + names);
    }
    List<SnmpValue> parts = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      parts.add(decoderOf(row, i).encode(new Value.Text(keys.getOrDefault(names.get(i), ""))));
    }
    MibObject first =
        row.columns().stream()
            .filter(column -> column.access().isReadable())
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException(row.name() + " has no column"));
    return new SnmpValue.ObjectId(first.oid().append(IndexCodec.encode(row.index(), parts)));
  }

  private static Decoder decoderOf(MibObject row, int position) {
    Syntax syntax = row.index().get(position).object().requireSyntax();
    return ExactKey.of(syntax, SyntaxDecoder.of(syntax));
  }
}
