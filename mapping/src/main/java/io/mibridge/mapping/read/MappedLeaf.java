package io.mibridge.mapping.read;

import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.Reading;
import io.mibridge.mapping.expr.Row;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.mapping.value.LeafType;
import io.mibridge.mapping.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one source fills one leaf or key.
 *
 * @param objects every MIB object that the expression may read
 * @param sampled whether it moves all the time, as a counter does
 * @param reset what a delete writes; null to take the MIB's default
 */
public record MappedLeaf(
    SchemaNode node,
    Expr expr,
    List<MibObject> objects,
    boolean sampled,
    boolean writable,
    @Nullable Value reset) {

  public static MappedLeaf readOnly(SchemaNode node, Expr expr, List<MibObject> objects) {
    return new MappedLeaf(node, expr, objects, false, false, null);
  }

  /** Whether an object is a counter. */
  public static boolean counts(MibObject object) {
    Syntax syntax = object.requireSyntax();
    return syntax.type() == WireType.COUNTER32 || syntax.type() == WireType.COUNTER64;
  }

  /** See {@link Expr#plainNumbers}. Only a leaf that every unsigned number fits has them. */
  @Nullable Column plainNumbers(List<Oid> rows, Reading reading) {
    boolean fitsAll =
        !node.isLeafList()
            && node.type() instanceof LeafType.Whole whole
            && !whole.signed()
            && whole.min() == 0
            && whole.max() == -1;
    return fitsAll ? expr.plainNumbers(rows, reading) : null;
  }

  /** The value in the leaf's own type. One that does not fit is counted and left out. */
  public @Nullable Value evaluate(Row row, Reading reading) {
    reading.beginValue(node);
    Value value = expr.evaluate(row, reading);
    Value fitted = value == null ? null : node.fit(value);
    if (value != null && fitted == null) {
      reading.drop(Drop.Reason.DOES_NOT_FIT);
    }
    return fitted;
  }
}
