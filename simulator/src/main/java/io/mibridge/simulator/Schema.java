package io.mibridge.simulator;

import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibModule;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.text.Nearest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The MIB modules that a device implements. Immutable, and meant to be shared. */
public final class Schema {
  private final Map<Oid, MibObject> byOid = new HashMap<>();
  private final Map<String, MibObject> byName = new HashMap<>();
  private final List<MibObject> rows = new ArrayList<>();

  /** Where two modules define a name or an OID, the earlier one wins. */
  public Schema(MibCatalog mibs, Collection<String> modules) {
    for (String name : modules) {
      MibModule module = mibs.module(name);
      if (module == null) {
        throw new IllegalArgumentException(
            "no MIB module " + name + Nearest.hint(name, mibs.moduleNames()));
      }
      for (MibObject object : module.objects()) {
        byName.putIfAbsent(object.name(), object);
        byName.put(object.qualifiedName(), object);
        if (object.syntax() != null) {
          byOid.putIfAbsent(object.oid(), object);
        } else if (object.kind() == MibObject.Kind.ROW) {
          rows.add(object);
        }
      }
    }
  }

  /** The object called {@code name} or {@code MODULE::name}, if there is one. */
  public @Nullable MibObject find(String name) {
    return byName.get(name);
  }

  /** As {@link #find}, but an unknown name is an IllegalArgumentException. */
  public MibObject object(String name) {
    MibObject object = byName.get(name);
    if (object == null) {
      throw new IllegalArgumentException("no object " + name + Nearest.hint(name, byName.keySet()));
    }
    return object;
  }

  /** Parses a name with a numeric index, such as {@code ifAlias.3} or {@code sysName.0}. */
  public Oid oid(String instance) {
    int dot = instance.indexOf('.');
    return dot < 0
        ? object(instance).oid()
        : object(instance.substring(0, dot)).oid().append(Oid.parse(instance.substring(dot)));
  }

  /** The scalar or column that an OID lies at or under. */
  public @Nullable MibObject objectOf(Oid instance) {
    for (int length = instance.length(); length > 0; length--) {
      MibObject object = byOid.get(instance.slice(0, length));
      if (object != null) {
        return object;
      }
    }
    return null;
  }

  /** The entry of every table. */
  public List<MibObject> rows() {
    return List.copyOf(rows);
  }
}
