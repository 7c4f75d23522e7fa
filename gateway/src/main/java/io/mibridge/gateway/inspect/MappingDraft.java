package io.mibridge.gateway.inspect;

import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibModule;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.OidNames;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** A first mapping of a MIB table: a list of its own, with a leaf for each readable column. */
public final class MappingDraft {
  private static final Pattern WORD_BREAK =
      Pattern.compile("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[_-]+");

  private MappingDraft() {}

  /** Takes a table, its row or one of its columns. Anything else is an IllegalArgumentException. */
  public static String of(String name, MibCatalog catalog) {
    Oid oid = OidNames.parse(catalog, name);
    // Several modules may define one OID, so the one that was named goes first.
    MibModule module =
        name.contains("::") ? catalog.module(name.substring(0, name.indexOf("::"))) : null;
    MibObject own = module == null ? null : module.object(name.substring(name.indexOf("::") + 2));
    MibObject named = own != null ? own : catalog.nearest(oid);
    if (named == null) {
      throw new IllegalArgumentException("no loaded module defines it");
    }
    MibObject row = rowOf(named, catalog);
    if (catalog.isSecret(row.oid())) {
      throw new IllegalArgumentException(
          row.qualifiedName() + " holds secrets and is never served");
    }
    String stem = words(row.name()).replaceFirst("-entry$", "");
    Set<String> taken = new HashSet<>(Set.of("state", "config"));
    StringBuilder path = new StringBuilder("/" + stem + "-table/" + stem);
    StringBuilder keys = new StringBuilder();
    List<MibObject> index = new ArrayList<>();
    for (MibObject.IndexPart part : row.index()) {
      String key = leafName(part.object(), stem, taken);
      index.add(part.object());
      path.append('[').append(key).append(']');
      keys.append("  %s: %s\n".formatted(key, part.object().name()));
    }
    StringBuilder leaves = new StringBuilder();
    for (MibObject column : row.columns()) {
      if (column.access().isReadable()
          && !index.contains(column)
          && !catalog.isSecret(column.oid())) {
        leaves.append(
            "  state/%s: %s%s\n"
                .formatted(
                    leafName(column, stem, taken),
                    column.name(),
                    column.access().isWritable() ? "  # the MIB allows writing" : ""));
      }
    }
    return """
        # To fill an OpenConfig list instead, put its path in 'list', use its names for the keys
        # and leaves, and remove 'model'. 'mibridge paths' lists the paths that are mapped already.
        model: local-%s
        list: %s
        rows: %s
        keys:
        %s%s"""
        .formatted(
            stem, path, row.qualifiedName(), keys, leaves.isEmpty() ? "" : "leaves:\n" + leaves);
  }

  private static MibObject rowOf(MibObject named, MibCatalog catalog) {
    MibObject row =
        switch (named.kind()) {
          case ROW -> named;
          case COLUMN -> named.row();
          case TABLE ->
              Objects.requireNonNull(catalog.module(named.module())).objects().stream()
                  .filter(it -> it.kind() == MibObject.Kind.ROW && it.oid().startsWith(named.oid()))
                  .findFirst()
                  .orElse(null);
          default -> null;
        };
    if (row == null || row.kind() != MibObject.Kind.ROW || row.index().isEmpty()) {
      throw new IllegalArgumentException(
          "%s is not a table with an index; 'mibridge mib objects %s' shows what is"
              .formatted(named.qualifiedName(), named.module()));
    }
    return row;
  }

  /** Without the words that the table's own name says already, unless that leaves no new name. */
  private static String leafName(MibObject object, String stem, Set<String> taken) {
    String whole = words(object.name());
    String rest = whole.startsWith(stem + "-") ? whole.substring(stem.length() + 1) : whole;
    String name = Character.isLetter(rest.charAt(0)) && !taken.contains(rest) ? rest : whole;
    for (int n = 2; !taken.add(name); n++) {
      name = whole + "-" + n;
    }
    return name;
  }

  private static String words(String name) {
    return WORD_BREAK.matcher(name).replaceAll("-").toLowerCase(Locale.ROOT);
  }
}
