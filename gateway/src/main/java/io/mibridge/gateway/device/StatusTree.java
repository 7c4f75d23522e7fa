package io.mibridge.gateway.device;

import io.mibridge.gateway.store.StoreView;
import io.mibridge.gateway.trap.EventSchema;
import io.mibridge.mapping.expr.Constant;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.Table;
import io.mibridge.mapping.read.MappedLeaf;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.Model;
import io.mibridge.mapping.schema.Origin;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.schema.SchemaNode.Shape;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Origin {@code mibridge}: the gateway's view of a device. */
public final class StatusTree implements Tree {
  private static final Model MODEL = new Model("mibridge", "mibridge", "1.0.0");

  private final SchemaNode state = SchemaNode.top(Shape.container("state", MODEL.name()));
  private final Source source;

  StatusTree() {
    Map<SchemaNode, MappedLeaf> leaves = new LinkedHashMap<>();
    for (DeviceStatus.Leaf leaf : DeviceStatus.LEAVES.values()) {
      SchemaNode parent = state;
      List<String> names = List.of(leaf.path().split("/", -1));
      for (String name : names.subList(0, names.size() - 1)) {
        parent = parent.add(Shape.container(name, MODEL.name()));
      }
      SchemaNode node =
          parent.add(Shape.leaf(names.get(names.size() - 1), MODEL.name(), false, leaf.type()));
      leaves.put(node, new MappedLeaf(node, reader(leaf), List.of(), leaf.sampled(), false, null));
    }
    Expr always = Constant.TRUE;
    source =
        new Source(
            MODEL.name(),
            state,
            Table.SCALARS,
            always,
            always,
            List.of(),
            Map.of(),
            leaves,
            List.of(),
            Set.of());
  }

  private static Expr reader(DeviceStatus.Leaf leaf) {
    return (row, reading) -> {
      StoreView view = (StoreView) reading.device();
      reading.restsOn(view.now());
      return view.status(leaf.path());
    };
  }

  @Override
  public Origin origin() {
    return Origin.MIBRIDGE;
  }

  @Override
  public Collection<String> topNames() {
    return List.of(state.name(), EventSchema.TOP.name());
  }

  @Override
  public @Nullable SchemaNode top(String name) {
    if (name.equals(EventSchema.TOP.name())) {
      return EventSchema.TOP;
    }
    return name.equals(state.name()) ? state : null;
  }

  @Override
  public List<Source> sources(SchemaNode entry) {
    return entry.equals(state) ? List.of(source) : List.of();
  }

  @Override
  public List<Model> models() {
    return List.of(MODEL);
  }
}
