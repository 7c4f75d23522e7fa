package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.CompiledModule.IndexReference;
import io.mibridge.mapping.smi.Oid;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The names that one copy of a module defines, each resolved when first asked for. That is what
 * makes forward references and import cycles harmless. Answers are null or empty for a name that is
 * absent or broken.
 */
interface Scope {
  String moduleName();

  boolean definesType(String name);

  boolean definesObject(String name);

  /** The module from which this one imports a name. */
  default @Nullable String importsFrom(String name) {
    return null;
  }

  @Nullable Syntax type(String name);

  @Nullable Oid oid(String name);

  /** The type of a scalar or column. */
  @Nullable Syntax syntax(String name);

  /** The index of a row. */
  List<IndexReference> index(String name);

  CompiledModule compiled();
}
