package io.mibridge.gateway.recorder;

import io.mibridge.mapping.mib.IndexCodec;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.mib.ValueText;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Replaces addresses and text, the same way in values, indexes and row pointers, so that tables
 * still join. Numbers stay. What no loaded MIB describes is dropped, as its index could hide
 * anything.
 */
public final class Anonymiser {
  private static final Listed KEPT = Listed.in("kept-text.txt");

  private final MibCatalog catalog;
  private final Pseudonyms pseudonyms;

  /** Whoever can predict {@code random} can undo the work. */
  public Anonymiser(MibCatalog catalog, Random random) {
    this.catalog = catalog;
    this.pseudonyms = new Pseudonyms(random);
  }

  /** The result is in OID order. */
  public List<VarBind> apply(List<VarBind> varBinds) {
    for (VarBind varBind : varBinds) {
      if (KEPT.covers(varBind.oid()) && varBind.value() instanceof SnmpValue.Binary text) {
        pseudonyms.keep(text.octets().toArray());
      }
    }
    List<VarBind> result = new ArrayList<>();
    for (VarBind varBind : varBinds) {
      MibObject object = catalog.nearest(varBind.oid());
      if (object != null && object.syntax() != null) {
        Oid oid = instance(object, varBind.oid());
        SnmpValue value =
            KEPT.covers(varBind.oid())
                ? varBind.value()
                : value(object.requireSyntax(), varBind.value());
        if (oid != null && value != null) {
          result.add(new VarBind(oid, value));
        }
      }
    }
    result.sort(Comparator.comparing(VarBind::oid));
    return result;
  }

  /** Null if the index does not follow its MIB. */
  private @Nullable Oid instance(MibObject object, Oid oid) {
    int base = object.oid().length();
    if (object.index().isEmpty() || oid.length() == base) {
      return oid.length() <= base + 1 ? oid : null;
    }
    IndexCodec.Decoded parts = IndexCodec.decodeLenient(object.index(), oid.suffix(base));
    if (parts == null) {
      return null;
    }
    int[] arcs = oid.toArray();
    for (int part = 0; part < parts.values().size(); part++) {
      if (parts.values().get(part) instanceof SnmpValue.Binary binary) {
        byte[] octets = octets(object.index().get(part).object().requireSyntax(), binary);
        int start = base + parts.end(part) - octets.length;
        if (start < base + parts.start(part)) {
          return null;
        }
        for (int i = 0; i < octets.length; i++) {
          arcs[start + i] = Byte.toUnsignedInt(octets[i]);
        }
      }
    }
    return Oid.of(arcs);
  }

  private @Nullable SnmpValue value(Syntax syntax, SnmpValue value) {
    if (value instanceof SnmpValue.Binary binary) {
      return new SnmpValue.Binary(binary.type(), Octets.of(octets(syntax, binary)));
    }
    if (value instanceof SnmpValue.ObjectId pointer) {
      MibObject target = catalog.nearest(pointer.oid());
      if (target != null && target.kind() == MibObject.Kind.COLUMN) {
        Oid moved = instance(target, pointer.oid());
        return moved == null ? null : new SnmpValue.ObjectId(moved);
      }
    }
    return value;
  }

  private byte[] octets(Syntax syntax, SnmpValue.Binary value) {
    byte[] octets = value.octets().toArray();
    if (syntax.bits() || syntax.is("DateAndTime") || value.type() == WireType.OPAQUE) {
      return octets;
    }
    boolean address =
        value.type() == WireType.IP_ADDRESS
            || syntax.type() == WireType.IP_ADDRESS
            || Stream.of("InetAddress", "PhysAddress", "MacAddress").anyMatch(syntax::is);
    boolean addressLength = octets.length == 4 || octets.length == 6 || octets.length == 16;
    if (!(address && addressLength)
        && (isPrintable(octets) || (ValueText.isText(syntax) && !addressLength))) {
      return pseudonyms.text(octets);
    }
    return binary(octets, syntax.is("InetAddress"));
  }

  /** Goes by length, since one address turns up under many types. */
  private byte[] binary(byte[] octets, boolean mayHaveZone) {
    int length = octets.length;
    if (length == 4 || (length == 8 && mayHaveZone)) {
      // Masks, loopback and multicast addresses mean the same everywhere.
      int first = Byte.toUnsignedInt(octets[0]);
      return first == 0 || first == 127 || first >= 224 ? octets : pseudonyms.octets(octets, 1, 3);
    }
    if (length == 16 || (length == 20 && mayHaveZone)) {
      return pseudonyms.octets(octets, 2, 15);
    }
    if ((length == 5 && octets[0] == 1) || (length == 17 && octets[0] == 2)) {
      // An IANA address family, then the address.
      byte[] result = octets.clone();
      System.arraycopy(
          binary(Arrays.copyOfRange(octets, 1, length), false), 0, result, 1, length - 1);
      return result;
    }
    return length < 4 ? octets : pseudonyms.octets(octets, 1, length);
  }

  private static boolean isPrintable(byte[] octets) {
    return IntStream.range(0, octets.length).allMatch(i -> octets[i] >= ' ' && octets[i] <= '~');
  }
}
