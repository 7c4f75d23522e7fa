package io.mibridge.mapping.lang;

import io.mibridge.mapping.convert.SyntaxDecoder;
import io.mibridge.mapping.expr.Constant;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.Table;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.read.MappedLeaf;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.value.Value;
import io.mibridge.mapping.write.RowStatus;
import io.mibridge.mapping.write.WriteRules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compiles what a file says about writing: {@code writes}, {@code create} and their like. */
final class WriteCompiler {
  static final List<String> LEAF_KEYS = List.of("unset", "omitted", "refers");

  private final Map<YamlNode, WriteRules.Reference> references = new LinkedHashMap<>();
  private final Declarations declarations;
  private final ExprCompiler exprs;
  private final WriteRules rules = new WriteRules();

  WriteCompiler(Declarations declarations, ExprCompiler exprs) {
    this.declarations = declarations;
    this.exprs = exprs;
  }

  WriteRules rules() {
    return rules;
  }

  /**
   * The {@code writes} of a file. A later file's rule for a table or object replaces an earlier.
   */
  void file(MappingFile file) {
    ObjectNames names = declarations.names(file);
    file.root()
        .path("writes")
        .fields()
        .forEach(
            (name, node) ->
                Mistake.attempt(
                    () -> {
                      MibObject object = names.find(node, name, null, List.of());
                      if (object.syntax() == null) {
                        table(names.row(node, name, null), node, names);
                      } else {
                        object(object, node, names);
                      }
                    }));
  }

  /** The {@code create} and {@code delete} of a mapping, for the source of its own entries. */
  void entry(Source source, Declarations.Definition mapping) {
    YamlNode node = mapping.node();
    YamlNode create = node.path("create");
    YamlNode delete = node.path("delete");
    Table table = source.table();
    boolean creates = node.has("create") && (create.isMap() || create.bool());
    String word = creates ? "destroy" : "refuse";
    Map<MibObject, SnmpValue> removal = Map.of();
    if (delete.isMap()) {
      word = "set";
      removal =
          values(Mistake.require(delete.allowing("set"), "set"), table, mapping.file(), false);
    } else if (node.has("delete")) {
      word = ExprCompiler.word(delete, List.of("destroy", "reset", "refuse"));
    }
    if ((creates || word.equals("destroy"))
        && (!source.entry().isList() || RowStatus.columnOf(table.entry()) == null)) {
      throw Mistake.at(creates ? create : delete, "this needs a list whose rows have a RowStatus");
    }
    Expr when = creates ? Constant.TRUE : null;
    Map<MibObject, SnmpValue> initial = Map.of();
    if (create.isMap()) {
      create.allowing("when", "set");
      initial = values(create.path("set"), table, mapping.file(), true);
      Scope scope = new Scope(Table.SCALARS, mapping.file(), new Scope.Usage(), null);
      when = create.has("when") ? exprs.condition(create.path("when"), scope) : when;
    }
    WriteRules.Deletion deletion =
        switch (word) {
          case "refuse" -> WriteRules.Deletion.REFUSE;
          case "reset" -> WriteRules.Deletion.RESET;
          default -> WriteRules.Deletion.REMOVE;
        };
    rules.add(source, new WriteRules.EntryRule(when, initial, removal, deletion));
  }

  /** The {@link #LEAF_KEYS} of a leaf. */
  void leaf(MappedLeaf leaf, Declarations.Definition definition, Table table) {
    YamlNode node = definition.node();
    if (LEAF_KEYS.stream().noneMatch(node::has)) {
      return;
    }
    if (!node.has("writable") || (node.has("unset") && node.has("default"))) {
      throw Mistake.at(node, LEAF_KEYS + " need 'writable', and 'unset' excludes 'default'");
    }
    if (node.has("omitted")) {
      ExprCompiler.word(node.path("omitted"), List.of("keep"));
    }
    Map<MibObject, SnmpValue> unset = values(node.path("unset"), table, definition.file(), false);
    WriteRules.Reference refers =
        node.has("refers") ? reference(node.path("refers"), table, definition.file()) : null;
    rules.add(leaf, new WriteRules.LeafRule(unset, node.has("omitted"), refers));
  }

  private WriteRules.Reference reference(YamlNode node, Table table, MappingFile file) {
    node.allowing("by", "to", "key");
    List<MibObject> columns = new ArrayList<>();
    for (YamlNode by : Mistake.require(node, "by").items()) {
      MibObject column = declarations.names(file).find(by, table.entry());
      if (!isNumber(requireWritable(column, table.index(), by).syntax())) {
        throw Mistake.at(by, column.name() + " cannot hold an index");
      }
      columns.add(column);
    }
    WriteRules.Reference reference =
        new WriteRules.Reference(
            columns, Mistake.require(node, "to").text(), Mistake.require(node, "key").text());
    references.put(node, reference);
    return reference;
  }

  /** Checks what leaves refer to, once every mapping is compiled. */
  void finish() {
    references.forEach(
        (node, reference) -> {
          SchemaNode list = rules.listOf(reference.mapping());
          if (list == null || !list.isList()) {
            node.problem("no mapping '" + reference.mapping() + "' of a list");
          } else if (list.keyLeaves().stream()
              .noneMatch(key -> key.name().equals(reference.key()))) {
            node.problem(list + " has no key '" + reference.key() + "'");
          }
        });
  }

  private void table(MibObject row, YamlNode node, ObjectNames names) {
    node.allowing("next-index", "part-of", "points-to", "owns", "after");
    Map<Oid, MibObject> next = new HashMap<>();
    node.path("next-index")
        .fields()
        .forEach(
            (name, value) -> {
              MibObject part = names.find(value, name, row, List.of());
              next.put(part.oid(), nextIndex(row, part, value, names));
            });
    YamlNode whole = node.get("part-of");
    MibObject partOf = whole == null ? null : names.row(whole, whole.text(), row);
    if (whole != null
        && partOf != null
        && (partOf.equals(row) || partOf.index().size() > row.index().size())) {
      throw Mistake.at(whole, "the index of " + row.name() + " cannot start with that one's");
    }
    List<WriteRules.Pointer> pointers = new ArrayList<>();
    for (String key : List.of("points-to", "owns")) {
      node.path(key)
          .fields()
          .forEach(
              (name, target) -> {
                MibObject column = names.column(target, name, row);
                WireType type = column.requireSyntax().type();
                if (type.isOctets()) {
                  throw Mistake.at(target, name + " is neither a number nor a RowPointer");
                }
                MibObject other = names.row(target, target.text(), row);
                pointers.add(new WriteRules.Pointer(column, other, key.equals("owns")));
              });
    }
    List<MibObject> after =
        node.path("after").items().stream().map(it -> names.row(it, it.text(), row)).toList();
    rules.add(new WriteRules.TableRule(row, next, partOf, pointers, after));
  }

  private static MibObject nextIndex(
      MibObject row, MibObject part, YamlNode name, ObjectNames names) {
    int position = row.index().stream().map(MibObject.IndexPart::object).toList().indexOf(part);
    if (position < 0 || !isNumber(part.syntax())) {
      throw Mistake.at(name, part.name() + " is not a number in the index of " + row.name());
    }
    MibObject next = names.find(name, row);
    if (!isNumber(next.syntax()) || !leads(next, row, row.index().size() - position)) {
      throw Mistake.at(
          name, next.name() + " must be a number: a scalar, or a column of the row above");
    }
    return next;
  }

  private static boolean isNumber(@Nullable Syntax syntax) {
    return syntax != null && syntax.type().isNumeric();
  }

  /** Whether one index is the start of another, with at least so many parts to spare. */
  private static boolean leads(MibObject first, MibObject row, int spare) {
    int size = first.index().size();
    return size + spare <= row.index().size() && row.index().subList(0, size).equals(first.index());
  }

  private void object(MibObject object, YamlNode node, ObjectNames names) {
    node.allowing("effect", "with");
    requireWritable(object, object.index(), node);
    String effect =
        node.has("effect")
            ? ExprCompiler.word(node.path("effect"), List.of("none", "disruptive", "action"))
            : "none";
    List<MibObject> with = new ArrayList<>();
    for (YamlNode name : node.path("with").items()) {
      MibObject row = object.row();
      if (row == null) {
        throw Mistake.at(name, "'with' is for columns");
      }
      with.add(requireWritable(names.column(name, name.text(), row), row.index(), name));
    }
    rules.add(
        object,
        new WriteRules.ObjectRule(
            WriteRules.Effect.valueOf(effect.toUpperCase(Locale.ROOT)), with));
  }

  /** Objects of a table's row with values, spelled as under origin {@code mib}. */
  private Map<MibObject, SnmpValue> values(
      YamlNode map, Table table, MappingFile file, boolean alsoIndex) {
    Map<MibObject, SnmpValue> values = new LinkedHashMap<>();
    map.fields()
        .forEach(
            (name, node) -> {
              MibObject object =
                  declarations.names(file).find(node, name, table.entry(), List.of());
              if (!alsoIndex
                  || table.index().stream().noneMatch(it -> it.object().equals(object))) {
                requireWritable(object, table.index(), node);
              }
              Syntax syntax = object.requireSyntax();
              try {
                SnmpValue value = SyntaxDecoder.of(syntax).encode(new Value.Text(node.text()));
                String violation = syntax.violation(value);
                if (violation != null) {
                  throw new IllegalArgumentException(violation);
                }
                values.put(object, value);
              } catch (IllegalArgumentException e) {
                throw Mistake.at(node, name + " cannot take this value: " + e.getMessage());
              }
            });
    return values;
  }

  private static MibObject requireWritable(
      MibObject object, List<MibObject.IndexPart> index, YamlNode at) {
    if (object.syntax() == null || !object.access().isWritable() || !object.index().equals(index)) {
      throw Mistake.at(at, object.name() + " is not a writable object of this row");
    }
    return object;
  }
}
