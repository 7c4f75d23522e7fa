package io.mibridge.mapping.mib;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One compiled module. */
public interface MibModule {
  String name();

  /** The date of LAST-UPDATED as {@code YYYY-MM-DD}, or empty. */
  String revision();

  /** Everything that the module defines, in OID order. */
  List<MibObject> objects();

  @Nullable MibObject object(String name);
}
