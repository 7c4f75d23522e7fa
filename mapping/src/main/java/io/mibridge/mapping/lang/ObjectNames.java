package io.mibridge.mapping.lang;

import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibModule;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.text.YamlNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the MIB objects that one file names. */
final class ObjectNames {
  private final MibCatalog catalog;
  private final List<MibModule> imports = new ArrayList<>();

  ObjectNames(MibCatalog catalog, YamlNode mibs) {
    this.catalog = catalog;
    mibs.items().forEach(name -> Mistake.attempt(() -> imports.add(module(name, name.text()))));
  }

  /**
   * {@code MODULE::name}; or a bare name from the index or module of {@code row}, or from the
   * file's {@code mibs}.
   *
   * @param otherNames what else could have been meant, for the error
   */
  MibObject find(YamlNode at, String name, @Nullable MibObject row, Collection<String> otherNames) {
    int colons = name.indexOf("::");
    String bare = colons < 0 ? name : name.substring(colons + 2);
    List<MibObject> index =
        row == null || colons >= 0
            ? List.of()
            : row.index().stream().map(MibObject.IndexPart::object).toList();
    for (MibObject part : index) {
      if (part.name().equals(bare)) {
        return part;
      }
    }
    List<MibModule> modules = new ArrayList<>();
    if (colons >= 0) {
      modules.add(module(at, name.substring(0, colons)));
    } else {
      if (row != null) {
        modules.add(module(at, row.module()));
      }
      modules.addAll(imports);
    }
    for (MibModule module : modules) {
      MibObject object = module.object(bare);
      if (object != null) {
        return object;
      }
    }
    if (modules.isEmpty()) {
      throw Mistake.at(at, "write '" + name + "' as MODULE::name, or list its module in 'mibs'");
    }
    List<String> valid = new ArrayList<>(otherNames);
    index.forEach(part -> valid.add(part.name()));
    modules.forEach(module -> module.objects().forEach(object -> valid.add(object.name())));
    String where = String.join(" or ", modules.stream().map(MibModule::name).distinct().toList());
    throw Mistake.at(at, "no object '" + bare + "' in " + where + Nearest.hint(bare, valid));
  }

  MibObject find(YamlNode name, @Nullable MibObject row) {
    return find(name, name.text(), row, List.of());
  }

  /** A row object, named by itself or by its table. */
  MibObject row(YamlNode at, String name, @Nullable MibObject near) {
    MibObject object = find(at, name, near, List.of());
    if (object.kind() == MibObject.Kind.TABLE) {
      object =
          module(at, object.module()).objects().stream()
              .filter(row -> row.kind() == MibObject.Kind.ROW)
              .filter(row -> row.oid().parent().equals(find(at, name, near, List.of()).oid()))
              .findFirst()
              .orElse(object);
    }
    if (object.kind() != MibObject.Kind.ROW) {
      MibObject row = object.row();
      String hint = row == null ? "" : "; did you mean '" + row.name() + "'?";
      throw Mistake.at(at, "'" + name + "' is not a table or a row" + hint);
    }
    return object;
  }

  /** Something that is read as a whole. */
  MibObject scalarOrRow(YamlNode name, @Nullable MibObject near) {
    MibObject object = find(name, near);
    return object.kind() == MibObject.Kind.SCALAR ? object : row(name, name.text(), near);
  }

  /** A column with the same rows as {@code row}. */
  MibObject column(YamlNode at, String name, MibObject row) {
    MibObject column = find(at, name, row, List.of());
    if (column.kind() != MibObject.Kind.COLUMN || !column.index().equals(row.index())) {
      throw Mistake.at(at, "'" + name + "' is not a column of " + row.name());
    }
    return column;
  }

  boolean isSecret(MibObject object) {
    return catalog.isSecret(object.oid());
  }

  /** An object of SNMP's own, which is always built in. */
  static MibObject standard(MibCatalog catalog, String name) {
    return Objects.requireNonNull(
        Objects.requireNonNull(catalog.module("SNMPv2-MIB")).object(name), name);
  }

  private MibModule module(YamlNode at, String name) {
    MibModule module = catalog.module(name);
    if (module == null) {
      throw Mistake.at(
          at,
          "no MIB module '"
              + name
              + "' is built in or in mib-dirs"
              + Nearest.hint(name, catalog.moduleNames()));
    }
    return module;
  }
}
