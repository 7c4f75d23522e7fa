package io.mibridge.mapping.lang;

import io.mibridge.mapping.expr.Table;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.schema.SchemaNode;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where an expression stands.
 *
 * @param table the one whose current row its names refer to
 * @param leaf the leaf that its value goes into unchanged, if it does; constants must fit that
 */
record Scope(Table table, MappingFile file, Usage usage, @Nullable SchemaNode leaf) {
  /** What the compiling of a leaf learns about it. */
  static final class Usage {
    final Set<MibObject> objects = new LinkedHashSet<>();
    boolean movesWithTime;
    boolean perContext;

    void addAll(Usage other) {
      objects.addAll(other.objects);
      movesWithTime |= other.movesWithTime;
      perContext |= other.perContext;
    }
  }

  /** For a part whose value is worked on further. */
  Scope inner() {
    return new Scope(table, file, usage, null);
  }

  Scope on(Table other) {
    return new Scope(other, file, usage, leaf);
  }

  Scope in(MappingFile other) {
    return new Scope(table, other, usage, leaf);
  }
}
