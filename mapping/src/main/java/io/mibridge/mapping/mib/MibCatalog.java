package io.mibridge.mapping.mib;

import io.mibridge.mapping.smi.Oid;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * The modules that a gateway knows. A module is compiled when it is first asked for, which may read
 * files. Safe for many threads.
 */
public interface MibCatalog {
  /** Every module that can be asked for, compiled yet or not. */
  SortedSet<String> moduleNames();

  /** Null if there is no such module, or nothing of it compiles. */
  @Nullable MibModule module(String name);

  /** The object with the longest OID that leads {@code oid}, among the modules compiled so far. */
  @Nullable MibObject nearest(Oid oid);

  /** Whether an instance or object lies at or under one that holds a key or a password. */
  boolean isSecret(Oid oid);

  /**
   * The catalog to compile mappings against. It differs from this one only where a user's module
   * replaces a built-in one and lacks or changes some of its objects, as an older copy or a draft
   * does: there it keeps the built-in module, so that no file in a folder can break a mapping.
   */
  default MibCatalog forMappings() {
    return this;
  }
}
