package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.CompiledModule.Definition;
import io.mibridge.mapping.mib.CompiledModule.IndexReference;
import io.mibridge.mapping.mib.CompiledModule.Reference;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A definition joined to the objects that it names. It changes only before it is published. */
final class LinkedObject implements MibObject {
  private final LinkedModule module;
  private final Definition definition;
  private final @Nullable Syntax syntax;
  private final @Nullable LinkedObject row;
  private List<MibObject> columns = List.of();
  private List<IndexPart> index = List.of();
  private List<MibObject> objects = List.of();
  private @Nullable MibObject augments;

  LinkedObject(LinkedModule module, Definition definition, @Nullable LinkedObject row) {
    this.module = module;
    this.definition = definition;
    this.row = row;
    Syntax declared = definition.syntax();
    this.syntax =
        declared == null ? null : ProseFormats.apply(module.name(), definition.name(), declared);
  }

  void setColumns(List<MibObject> columns) {
    this.columns = List.copyOf(columns);
  }

  void link(Function<Reference, @Nullable MibObject> resolve) {
    List<IndexPart> parts = new ArrayList<>();
    for (IndexReference part : definition.index()) {
      MibObject own = ownColumn(part.object());
      MibObject object = own != null ? own : resolve.apply(part.object());
      boolean usable = object != null && object.syntax() != null;
      parts.add(new IndexPart(object != null && usable ? object : standIn(part), part.implied()));
    }
    index = List.copyOf(parts);
    Reference base = definition.augments();
    MibObject baseRow = base == null ? null : resolve.apply(base);
    augments = baseRow != null && baseRow.kind() == Kind.ROW && !isBaseOf(baseRow) ? baseRow : null;
    if (!definition.objects().isEmpty()) {
      List<MibObject> carried = new ArrayList<>();
      for (Reference reference : definition.objects()) {
        MibObject object = resolve.apply(reference);
        if (object != null && object.syntax() != null) {
          carried.add(object);
        }
      }
      objects = List.copyOf(carried);
    }
  }

  /** Only repeated names can make a circle of rows that each have an index. */
  private boolean isBaseOf(MibObject other) {
    MibObject base = other;
    while (base != null && !base.equals(this)) {
      base = base.augments();
    }
    return base != null;
  }

  /** Where two tables give their columns one name, each means its own. */
  private @Nullable MibObject ownColumn(Reference reference) {
    return columns.stream()
        .filter(c -> c.name().equals(reference.name()) && c.module().equals(reference.module()))
        .findFirst()
        .orElse(null);
  }

  /** An index with no object behind it, placed at arc 0 of the row, which no column may have. */
  private MibObject standIn(IndexReference part) {
    Syntax type = Objects.requireNonNull(part.syntax(), () -> part.object() + " is not built in");
    return new LinkedObject(
        module,
        new Definition(
            part.object().name(),
            oid().append(0),
            Kind.COLUMN,
            Access.NOT_ACCESSIBLE,
            type,
            null,
            List.of(),
            null,
            List.of()),
        this);
  }

  @Override
  public String module() {
    return module.name();
  }

  @Override
  public String name() {
    return definition.name();
  }

  @Override
  public Oid oid() {
    return definition.oid();
  }

  @Override
  public Kind kind() {
    return definition.kind();
  }

  @Override
  public Access access() {
    return definition.access();
  }

  @Override
  public @Nullable Syntax syntax() {
    return syntax;
  }

  @Override
  public @Nullable SnmpValue defaultValue() {
    return definition.defaultValue();
  }

  @Override
  public @Nullable MibObject row() {
    return row;
  }

  @Override
  public List<MibObject> columns() {
    return columns;
  }

  @Override
  public List<IndexPart> index() {
    return row == null ? index : row.index;
  }

  @Override
  public @Nullable MibObject augments() {
    return augments;
  }

  @Override
  public List<MibObject> objects() {
    return objects;
  }

  @Override
  public List<MibObject> siblings() {
    if (row != null) {
      return row.columns;
    }
    Oid parent = oid().parent();
    return module.objects().stream()
        .filter(other -> other.oid().length() == oid().length() && other.oid().startsWith(parent))
        .toList();
  }

  @Override
  public String toString() {
    return qualifiedName();
  }
}
