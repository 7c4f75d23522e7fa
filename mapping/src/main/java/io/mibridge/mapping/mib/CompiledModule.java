package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.MibObject.Access;
import io.mibridge.mapping.mib.MibObject.Kind;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * The compiler's output: OIDs and types resolved, other objects still named.
 *
 * @param definitions in OID order
 */
record CompiledModule(
    String name, String revision, SortedMap<String, Syntax> types, List<Definition> definitions) {

  record Definition(
      String name,
      Oid oid,
      Kind kind,
      Access access,
      @Nullable Syntax syntax,
      @Nullable SnmpValue defaultValue,
      List<IndexReference> index,
      @Nullable Reference augments,
      List<Reference> objects) {

    static Definition node(String name, Oid oid, Kind kind) {
      return new Definition(
          name, oid, kind, Access.NOT_ACCESSIBLE, null, null, List.of(), null, List.of());
    }
  }

  record Reference(String module, String name) {}

  /**
   * One part of a row's index.
   *
   * @param syntax what to decode by if the object turns out to have no value, as when its own table
   *     is broken or SMIv1 names only a type; built-in modules need none
   */
  record IndexReference(Reference object, boolean implied, @Nullable Syntax syntax) {}
}
