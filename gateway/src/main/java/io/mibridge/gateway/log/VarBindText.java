package io.mibridge.gateway.log;

import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.OidNames;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.mib.ValueText;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.util.HexFormat;
import java.util.Locale;

/** Varbinds for people to read, with nothing of a secret object in them. */
public final class VarBindText {
  private static final int LONGEST_VALUE = 200;

  private VarBindText() {}

  /** A secret object's index is left out too: some tables are indexed by the community. */
  public static String name(MibCatalog catalog, Oid oid) {
    if (!catalog.isSecret(oid)) {
      return OidNames.format(catalog, oid);
    }
    Oid root = oid;
    while (root.length() > 1 && catalog.isSecret(root.parent())) {
      root = root.parent();
    }
    return OidNames.format(catalog, root) + ".<secret>";
  }

  public static String of(MibCatalog catalog, VarBind varBind) {
    String value = value(catalog, varBind);
    return name(catalog, varBind.oid())
        + " = "
        + (value.length() > LONGEST_VALUE ? value.substring(0, LONGEST_VALUE) + "..." : value);
  }

  private static String value(MibCatalog catalog, VarBind varBind) {
    SnmpValue value = varBind.value();
    if (value instanceof SnmpValue.NoValue none) {
      return none.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
    if (catalog.isSecret(varBind.oid())) {
      return "<secret>";
    }
    if (value instanceof SnmpValue.ObjectId id) {
      return name(catalog, id.oid());
    }
    MibObject object = catalog.nearest(varBind.oid());
    Syntax syntax = object == null ? null : object.syntax();
    String text = syntax == null ? null : ValueText.format(syntax, value);
    if (value instanceof SnmpValue.Binary binary) {
      if (syntax == null) {
        // A walk runs past its table's end, and with no MIB nobody can tell that this is no key.
        return "<" + binary.octets().length() + " octets of an unknown object>";
      }
      return text == null
          ? "0x" + HexFormat.of().formatHex(binary.octets().toArray())
          : '"' + text + '"';
    }
    SnmpValue.Numeric number = (SnmpValue.Numeric) value;
    return text == null ? number.type() + " " + number.value() : text;
  }
}
