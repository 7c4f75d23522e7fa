package io.mibridge.gateway.trap;

import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.schema.SchemaNode.Shape;
import io.mibridge.mapping.value.LeafType;
import java.util.List;

/** The tree {@code mibridge:/events}. No source fills it, so it holds nothing between events. */
public final class EventSchema {
  private static final String MODEL = "mibridge";

  public static final SchemaNode TOP = SchemaNode.top(Shape.container("events", MODEL));

  static final SchemaNode EVENT = TOP.add(Shape.list("event", MODEL, List.of("type")));
  static final SchemaNode TYPE = text(EVENT, "type");
  static final SchemaNode OID = text(EVENT, "oid");
  static final SchemaNode SEQUENCE = leaf(EVENT, "sequence", LeafType.Whole.of(64, false));
  static final SchemaNode UP_TIME = leaf(EVENT, "up-time", LeafType.Whole.of(32, false));
  static final SchemaNode CONTEXT = text(EVENT, "context");
  static final SchemaNode CERTAIN = leaf(EVENT, "certain", new LeafType.Bool());

  static final SchemaNode VARBIND = EVENT.add(Shape.list("varbind", MODEL, List.of("position")));
  static final SchemaNode POSITION = leaf(VARBIND, "position", LeafType.Whole.of(32, false));
  static final SchemaNode NAME = text(VARBIND, "name");
  static final SchemaNode INSTANCE = text(VARBIND, "oid");
  static final SchemaNode VALUE = text(VARBIND, "value");

  private EventSchema() {}

  public static boolean holds(SchemaNode leaf) {
    return leaf.entry().equals(EVENT) || leaf.entry().equals(VARBIND);
  }

  public static boolean holdsAllOf(Query query) {
    return !query.isEmpty() && query.matches().stream().allMatch(match -> holds(match.leaf()));
  }

  private static SchemaNode text(SchemaNode parent, String name) {
    return leaf(parent, name, LeafType.Text.ANY);
  }

  private static SchemaNode leaf(SchemaNode parent, String name, LeafType type) {
    return parent.add(Shape.leaf(name, MODEL, false, type));
  }
}
