package io.mibridge.mapping.write;

import io.mibridge.mapping.convert.SyntaxDecoder;
import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.OidNames;
import io.mibridge.mapping.mib.ValueText;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts writes into words, for errors, the audit log and dry runs. */
public final class Describer {
  private static final String HIDDEN = "(not shown)";

  private final MibCatalog catalog;

  public Describer(MibCatalog catalog) {
    this.catalog = catalog;
  }

  /** As in {@code IF-MIB::ifAlias.3}. */
  public String name(Write write) {
    MibObject object = objectOf(write);
    return object == null ? write.oid().toString() : object.qualifiedName() + "." + write.index();
  }

  /** A value of the write's instance, as the MIB spells it; null for none. */
  public @Nullable String value(Write write, @Nullable SnmpValue value) {
    if (value == null || !Cell.exists(value)) {
      return null;
    }
    if (write.kind() == Write.Kind.ACTION || catalog.isSecret(write.object())) {
      return HIDDEN;
    }
    if (value instanceof SnmpValue.ObjectId id) {
      return id.oid().length() <= 2 ? id.oid().toString() : OidNames.format(catalog, id.oid());
    }
    MibObject object = objectOf(write);
    Value decoded =
        object == null
            ? null
            : SyntaxDecoder.of(object.requireSyntax()).decode(value, StandardCharsets.ISO_8859_1);
    if (decoded != null) {
      return decoded.text();
    }
    if (value instanceof SnmpValue.Binary binary) {
      return write.kind() == Write.Kind.PADDED
          ? ValueText.text(binary.octets())
          : binary.octets().toString();
    }
    return value instanceof SnmpValue.Numeric number ? Long.toString(number.value()) : "unreadable";
  }

  /** As {@link #value}, quoted for a sentence. */
  public String quoted(Write write, @Nullable SnmpValue value) {
    String text = value(write, value);
    return text == null ? "absent" : Values.quote(text);
  }

  /** The PDUs that a plan starts with, and those of its undo. An agent's refusals may add more. */
  public String explain(WritePlan plan, int maxVarbinds) {
    if (plan.changes().isEmpty()) {
      return "The device already holds this. Nothing would be sent.\n";
    }
    StringBuilder text = new StringBuilder();
    List<Change> undo = new ArrayList<>();
    List<Change> last = new ArrayList<>();
    List<Change> first = new ArrayList<>();
    for (Change change : plan.changes()) {
      (change.kind() == Change.Kind.IRREVERSIBLE ? last : first).add(change);
      Map<Oid, SnmpValue> held = new HashMap<>();
      change.checks().forEach(write -> held.put(write.oid(), write.varBind().value()));
      Change back = Undo.of(change, Undo.Progress.DONE, held).change();
      if (back != null) {
        undo.add(0, back);
      }
    }
    append(text, "SET", first, maxVarbinds);
    append(text, "SET, irreversible, once all else reads back", last, maxVarbinds);
    append(text, "Undo, on a failure: SET", undo, maxVarbinds);
    return text.toString();
  }

  private void append(StringBuilder text, String title, List<Change> changes, int maxVarbinds) {
    for (int from = 0; from < changes.size(); ) {
      int to = from + Pdus.leading(changes.subList(from, changes.size()), maxVarbinds);
      String context = changes.get(from).context();
      for (List<Write> pdu : Pdus.expected(changes.subList(from, to), maxVarbinds)) {
        text.append(title).append(context.isEmpty() ? "" : " in context " + context).append('\n');
        for (Write write : pdu) {
          text.append("  " + name(write) + " = " + quoted(write, write.after()) + "\n");
        }
      }
      from = to;
    }
  }

  private @Nullable MibObject objectOf(Write write) {
    MibObject object = catalog.nearest(write.object());
    return object != null && object.oid().equals(write.object()) && object.syntax() != null
        ? object
        : null;
  }
}
