package io.mibridge.mapping.lang;

import io.mibridge.mapping.convert.SyntaxDecoder;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.notify.NotificationRule;
import io.mibridge.mapping.notify.NotificationRule.Carried;
import io.mibridge.mapping.notify.NotificationRule.Proof;
import io.mibridge.mapping.notify.NotificationRule.Subject;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Compiles one entry of a file's {@code notifications}. */
final class NotificationCompiler {
  static final List<String> KEYS = List.of("rows", "when", "where", "proves", "also", "reread");
  private static final List<String> ROW_KEYS = List.of("rows", "when", "where", "proves");

  private final ObjectNames names;
  private final MibObject notification;

  private NotificationCompiler(ObjectNames names, MibObject notification) {
    this.names = names;
    this.notification = notification;
  }

  static NotificationRule compile(String name, YamlNode node, ObjectNames names) {
    node.allowing(KEYS);
    YamlNode rows = node.get("rows");
    MibObject row = rows == null ? null : names.row(rows, rows.text(), null);
    MibObject notification = names.find(node, name, row, List.of());
    if (notification.kind() != MibObject.Kind.NOTIFICATION) {
      throw Mistake.at(node, "'" + name + "' is not a notification");
    }
    NotificationCompiler compiler = new NotificationCompiler(names, notification);
    List<Subject> subjects = new ArrayList<>();
    if (row != null) {
      subjects.add(compiler.subject(node));
    }
    for (String key : ROW_KEYS) {
      YamlNode orphan = node.get(key);
      if (row == null && orphan != null) {
        throw Mistake.at(orphan, "'" + key + "' needs 'rows', the table that it is about");
      }
    }
    YamlNode also = node.get("also");
    if (also != null) {
      also.allowing(ROW_KEYS);
      subjects.add(compiler.subject(also));
    }
    YamlNode reread = node.path("reread");
    boolean everything = reread.isScalar() && reread.text().equals("all");
    List<MibObject> again = new ArrayList<>();
    for (YamlNode item : everything ? List.<YamlNode>of() : reread.items()) {
      again.add(names.scalarOrRow(item, notification));
    }
    return new NotificationRule(notification, subjects, again, everything);
  }

  private Subject subject(YamlNode node) {
    YamlNode rows = Mistake.require(node, "rows");
    MibObject row = names.row(rows, rows.text(), null);
    Map<MibObject, Set<SnmpValue>> when = new LinkedHashMap<>();
    node.path("when")
        .fields()
        .forEach(
            (name, allowed) -> {
              MibObject object = valued(allowed, name);
              when.put(object, values(object, allowed));
            });
    Map<MibObject, Carried> where = new LinkedHashMap<>();
    node.path("where")
        .fields()
        .forEach((name, source) -> where.put(ofRow(source, name, row), carried(source)));
    List<Proof> proofs = new ArrayList<>();
    Map<MibObject, Carried> reports = new LinkedHashMap<>();
    node.path("proves")
        .fields()
        .forEach(
            (name, claim) -> {
              MibObject column = names.column(claim, name, row);
              if (!claim.isScalar() && claim.get("from") != null) {
                reports.put(column, carried(claim));
              } else {
                proofs.add(proof(column, claim));
              }
            });
    return new Subject(row, when, where, proofs, reports);
  }

  /** A part of the row's index, or a column of it or of a table whose index leads its own. */
  private MibObject ofRow(YamlNode at, String name, MibObject row) {
    MibObject object = names.find(at, name, row, List.of());
    int length = object.index().size();
    boolean indexes = row.index().stream().anyMatch(part -> part.object().equals(object));
    boolean leads = object.kind() == MibObject.Kind.COLUMN && length <= row.index().size();
    if (!indexes && !(leads && row.index().subList(0, length).equals(object.index()))) {
      throw Mistake.at(
          at, "'" + name + "' is not a column of " + row.name() + " or of a table above it");
    }
    return object;
  }

  private Carried carried(YamlNode node) {
    node.allowing("from", "bytes");
    YamlNode from = Mistake.require(node, "from");
    YamlNode bytes = node.get("bytes");
    if (bytes != null && !bytes.text().matches("[1-9]\\d{0,3}")) {
      throw Mistake.at(bytes, "'bytes' must be a number from 1 to 9999");
    }
    return new Carried(
        valued(from, from.text()), bytes == null ? 0 : Integer.parseInt(bytes.text()));
  }

  private MibObject valued(YamlNode at, String name) {
    MibObject object = names.find(at, name, notification, List.of());
    if (object.syntax() == null) {
      throw Mistake.at(at, "'" + name + "' is not a scalar or a column");
    }
    return object;
  }

  private static Proof proof(MibObject column, YamlNode claim) {
    if (claim.isScalar()) {
      return new Proof(column, Set.of(), value(column, claim));
    }
    claim.allowing("not", "assume", "from");
    Set<SnmpValue> excluded = values(column, Mistake.require(claim, "not"));
    return new Proof(column, excluded, value(column, Mistake.require(claim, "assume")));
  }

  private static Set<SnmpValue> values(MibObject column, YamlNode node) {
    return node.items().stream().map(item -> value(column, item)).collect(Collectors.toSet());
  }

  private static SnmpValue value(MibObject column, YamlNode node) {
    try {
      return SyntaxDecoder.of(column.requireSyntax()).encode(new Value.Text(node.text()));
    } catch (IllegalArgumentException e) {
      throw Mistake.at(
          node,
          column.name()
              + " cannot be '"
              + node.text()
              + "'"
              + Nearest.hint(node.text(), column.requireSyntax().labels().values()));
    }
  }
}
