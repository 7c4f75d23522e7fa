package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.CompiledModule.Definition;
import io.mibridge.mapping.mib.CompiledModule.Reference;
import io.mibridge.mapping.mib.MibObject.Kind;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A compiled module's objects, as one catalog hands them out. */
final class LinkedModule implements MibModule {
  private final String name;
  private final String revision;
  private final boolean builtIn;
  private final List<LinkedObject> objects = new ArrayList<>();
  private final Map<String, MibObject> byName = new HashMap<>();

  LinkedModule(CompiledModule compiled, boolean builtIn) {
    this.name = compiled.name();
    this.revision = compiled.revision();
    this.builtIn = builtIn;
    Map<Oid, LinkedObject> rows = new HashMap<>();
    Map<Oid, List<MibObject>> columns = new HashMap<>();
    for (Definition definition : compiled.definitions()) {
      LinkedObject row =
          definition.kind() == Kind.COLUMN ? rows.get(definition.oid().parent()) : null;
      LinkedObject object = new LinkedObject(this, definition, row);
      if (row != null) {
        columns.computeIfAbsent(row.oid(), oid -> new ArrayList<>()).add(object);
      } else if (object.kind() == Kind.ROW) {
        rows.put(object.oid(), object);
      }
      objects.add(object);
      byName.merge(object.name(), object, (a, b) -> claim(b) > claim(a) ? b : a);
    }
    rows.forEach((oid, row) -> row.setColumns(columns.getOrDefault(oid, List.of())));
  }

  /** Which of two definitions gets a name that both have. */
  private static int claim(MibObject object) {
    return object.syntax() != null ? 2 : object.kind() != Kind.NODE ? 1 : 0;
  }

  void link(Function<Reference, @Nullable MibObject> resolve) {
    objects.forEach(object -> object.link(resolve));
  }

  boolean isBuiltIn() {
    return builtIn;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String revision() {
    return revision;
  }

  @Override
  public List<MibObject> objects() {
    return Collections.unmodifiableList(objects);
  }

  @Override
  public @Nullable MibObject object(String objectName) {
    return byName.get(objectName);
  }

  @Override
  public String toString() {
    return name;
  }
}
