package io.mibridge.mapping.lang;

import io.mibridge.mapping.convert.SyntaxDecoder;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.notify.NotificationRule;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Compiles one entry of a file's {@code notifications}. */
final class NotificationCompiler {
  static final List<String> KEYS = List.of("rows", "proves", "reread");

  private NotificationCompiler() {}

  static NotificationRule compile(String name, YamlNode node, ObjectNames names) {
    node.allowing(KEYS);
    YamlNode rows = node.get("rows");
    MibObject row = rows == null ? null : names.row(rows, rows.text(), null);
    MibObject notification = names.find(node, name, row, List.of());
    if (notification.kind() != MibObject.Kind.NOTIFICATION) {
      throw Mistake.at(node, "'" + name + "' is not a notification");
    }
    List<NotificationRule.Proof> proofs = new ArrayList<>();
    node.path("proves")
        .fields()
        .forEach(
            (column, claim) -> {
              if (row == null) {
                throw Mistake.at(claim, "'proves' needs 'rows', the table that it is about");
              }
              proofs.add(proof(names.column(claim, column, row), claim));
            });
    YamlNode reread = node.path("reread");
    boolean everything = reread.isScalar() && reread.text().equals("all");
    List<MibObject> again = new ArrayList<>();
    for (YamlNode item : everything ? List.<YamlNode>of() : reread.items()) {
      again.add(names.scalarOrRow(item, notification));
    }
    return new NotificationRule(notification, row, proofs, again, everything);
  }

  private static NotificationRule.Proof proof(MibObject column, YamlNode claim) {
    if (claim.isScalar()) {
      return new NotificationRule.Proof(column, Set.of(), value(column, claim));
    }
    claim.allowing("not", "assume");
    Set<SnmpValue> excluded =
        Mistake.require(claim, "not").items().stream()
            .map(item -> value(column, item))
            .collect(Collectors.toSet());
    return new NotificationRule.Proof(
        column, excluded, value(column, Mistake.require(claim, "assume")));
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
