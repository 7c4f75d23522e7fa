package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.CompiledModule.Definition;
import io.mibridge.mapping.mib.CompiledModule.IndexReference;
import io.mibridge.mapping.smi.Oid;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A built-in module, as seen by a module that imports from it. */
final class CompiledScope implements Scope {
  private final CompiledModule module;
  private final Map<String, Definition> byName = new HashMap<>();

  CompiledScope(CompiledModule module) {
    this.module = module;
    module.definitions().forEach(definition -> byName.putIfAbsent(definition.name(), definition));
  }

  @Override
  public String moduleName() {
    return module.name();
  }

  @Override
  public boolean definesType(String name) {
    return module.types().containsKey(name);
  }

  @Override
  public boolean definesObject(String name) {
    return byName.containsKey(name);
  }

  @Override
  public @Nullable Syntax type(String name) {
    return module.types().get(name);
  }

  @Override
  public @Nullable Oid oid(String name) {
    Definition definition = byName.get(name);
    return definition == null ? null : definition.oid();
  }

  @Override
  public @Nullable Syntax syntax(String name) {
    Definition definition = byName.get(name);
    return definition == null ? null : definition.syntax();
  }

  @Override
  public List<IndexReference> index(String name) {
    Definition definition = byName.get(name);
    return definition == null ? List.of() : definition.index();
  }

  @Override
  public CompiledModule compiled() {
    return module;
  }
}
