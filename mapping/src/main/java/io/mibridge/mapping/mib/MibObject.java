package io.mibridge.mapping.mib;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One named node of a module. There is one instance for each definition, so identity is equality.
 * References to other objects are resolved, also across modules.
 */
public interface MibObject {
  enum Kind {
    NODE,
    SCALAR,
    TABLE,
    ROW,
    COLUMN,
    NOTIFICATION
  }

  enum Access {
    NOT_ACCESSIBLE,
    NOTIFY_ONLY,
    READ_ONLY,
    READ_WRITE,
    READ_CREATE,
    WRITE_ONLY;

    public boolean isReadable() {
      return this == READ_ONLY || this == READ_WRITE || this == READ_CREATE;
    }

    public boolean isWritable() {
      return this == READ_WRITE || this == READ_CREATE || this == WRITE_ONLY;
    }
  }

  /** One object of an INDEX clause. */
  record IndexPart(MibObject object, boolean implied) {}

  String module();

  String name();

  Oid oid();

  Kind kind();

  Access access();

  /** The type of a scalar or column; null for other kinds. */
  @Nullable Syntax syntax();

  /** The DEFVAL, as it would travel. */
  @Nullable SnmpValue defaultValue();

  /** The row of a column; null for other kinds. */
  @Nullable MibObject row();

  /** The columns of a row in OID order, without those of rows that augment it. */
  List<MibObject> columns();

  /** The INDEX of a row or of a column's row, looked up through AUGMENTS. Empty for other kinds. */
  List<IndexPart> index();

  /** The row that this row AUGMENTS. */
  @Nullable MibObject augments();

  /** The OBJECTS or VARIABLES of a notification. */
  List<MibObject> objects();

  /** This object and the others of its module that have the same parent, in OID order. */
  default List<MibObject> siblings() {
    MibObject row = row();
    return row == null ? List.of(this) : row.columns();
  }

  default String qualifiedName() {
    return module() + "::" + name();
  }

  default Syntax requireSyntax() {
    return Objects.requireNonNull(syntax(), () -> qualifiedName() + " has no value");
  }
}
