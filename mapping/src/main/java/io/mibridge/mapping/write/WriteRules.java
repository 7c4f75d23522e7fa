package io.mibridge.mapping.write;

import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.read.MappedLeaf;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What mapping files say about writing, beyond what the MIBs do. It is filled while they are
 * compiled and never changed afterwards. Rules for tables and objects hold under every origin.
 */
public final class WriteRules {
  /**
   * How a table's rows come and go.
   *
   * @param nextIndex by the OID of an index object, the object that offers a free value for it
   * @param partOf the table whose index starts this one's, and whose rows take these with them
   */
  public record TableRule(
      MibObject row,
      Map<Oid, MibObject> nextIndex,
      @Nullable MibObject partOf,
      List<Pointer> pointers,
      List<MibObject> after) {}

  /**
   * A column that holds a RowPointer to a row of {@code target}, or the first part of its index.
   *
   * @param owns whether the rows pointed at go with the last row that points at them
   */
  public record Pointer(MibObject column, MibObject target, boolean owns) {}

  /** What a delete of an entry does. */
  public enum Deletion {
    REFUSE,
    /** The entry stays, and its leaves get their defaults. */
    RESET,
    REMOVE
  }

  public enum Effect {
    NONE,
    /** The value can be restored, but not what writing it did. */
    DISRUPTIVE,
    /** Writing it starts something, and it does not read back. */
    ACTION
  }

  /** {@code with} are the objects of the same row that must be written again along with it. */
  public record ObjectRule(Effect effect, List<MibObject> with) {}

  /**
   * How a mapping's entries come and go.
   *
   * @param creates on which devices rows are created; null for none
   * @param initial what a new row gets besides its keys and the leaves given
   * @param removal what a delete writes in place of destroying the row, if anything
   */
  public record EntryRule(
      @Nullable Expr creates,
      Map<MibObject, SnmpValue> initial,
      Map<MibObject, SnmpValue> removal,
      Deletion deletion) {
    boolean removes() {
      return deletion == Deletion.REMOVE;
    }

    boolean resets() {
      return deletion == Deletion.RESET;
    }
  }

  /**
   * What a leaf's expression does not tell about writing it.
   *
   * @param unset what makes the leaf absent
   * @param kept whether a replace that omits it leaves it as it is
   */
  public record LeafRule(
      Map<MibObject, SnmpValue> unset, boolean kept, @Nullable Reference refers) {}

  /**
   * A leaf that names an entry of {@code mapping} by one key. The columns take the start of its
   * index.
   */
  public record Reference(List<MibObject> columns, String mapping, String key) {}

  private static final ObjectRule PLAIN_OBJECT = new ObjectRule(Effect.NONE, List.of());
  private static final EntryRule FIXED_ENTRY =
      new EntryRule(null, Map.of(), Map.of(), Deletion.REFUSE);
  private static final LeafRule PLAIN_LEAF = new LeafRule(Map.of(), false, null);

  private final Map<Oid, TableRule> tables = new LinkedHashMap<>();
  private final Map<Oid, ObjectRule> objects = new HashMap<>();
  private final Map<String, SchemaNode> lists = new HashMap<>();
  private final Map<String, EntryRule> entries = new HashMap<>();
  private final IdentityHashMap<MappedLeaf, LeafRule> leaves = new IdentityHashMap<>();

  public void add(TableRule rule) {
    tables.put(rule.row().oid(), rule);
  }

  public void add(MibObject object, ObjectRule rule) {
    objects.put(object.oid(), rule);
  }

  public void add(Source source, EntryRule rule) {
    lists.put(source.name(), source.entry());
    entries.put(source.name(), rule);
  }

  public void add(MappedLeaf leaf, LeafRule rule) {
    leaves.put(leaf, rule);
  }

  /** The node of a mapping's own entries; null if there is no such mapping. */
  public @Nullable SchemaNode listOf(String mapping) {
    return lists.get(mapping);
  }

  Collection<TableRule> tables() {
    return tables.values();
  }

  TableRule table(MibObject row) {
    TableRule rule = tables.get(row.oid());
    return rule != null ? rule : new TableRule(row, Map.of(), null, List.of(), List.of());
  }

  ObjectRule object(MibObject object) {
    return objects.getOrDefault(object.oid(), PLAIN_OBJECT);
  }

  EntryRule entry(Source source) {
    boolean own =
        source.entry().equals(lists.get(source.name())) && !source.is(Source.Trait.IMPLIED);
    return own ? entries.getOrDefault(source.name(), FIXED_ENTRY) : FIXED_ENTRY;
  }

  LeafRule leaf(MappedLeaf leaf) {
    return leaves.getOrDefault(leaf, PLAIN_LEAF);
  }
}
