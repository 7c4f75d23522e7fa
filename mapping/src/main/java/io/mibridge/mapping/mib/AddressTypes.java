package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.MibObject.IndexPart;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Pairs of objects in which one holds an address and the other says of what kind it is. */
final class AddressTypes {
  static final int ANY_LENGTH = -1;

  /** What one label of a type object says of the address. */
  record Form(int length, OctetFormat format) {}

  private static final Map<String, Form> FORMS = new HashMap<>();

  static {
    for (List<String> row : DataFile.rows("address-types.txt")) {
      int length = row.get(1).equals("*") ? ANY_LENGTH : Integer.parseInt(row.get(1));
      FORMS.put(row.get(0), new Form(length, OctetFormat.of(row.get(2))));
    }
  }

  private AddressTypes() {}

  static @Nullable Form form(@Nullable String label) {
    return label == null ? null : FORMS.get(label.toLowerCase(Locale.ROOT));
  }

  static boolean isTyped(Syntax syntax) {
    return syntax.displayHint().equals(OctetFormat.TYPED_ADDRESS);
  }

  /** Whether one is of convention {@code XType} and the other of convention {@code X}. */
  static boolean isTypeOf(MibObject type, Syntax address) {
    Syntax syntax = type.syntax();
    return syntax != null
        && syntax.isEnumeration()
        && address.conventions().stream().anyMatch(convention -> syntax.is(convention + "Type"));
  }

  static @Nullable MibObject typeOf(MibObject address) {
    Syntax syntax = address.syntax();
    if (syntax == null || !isTyped(syntax)) {
      return null;
    }
    List<MibObject> candidates = new ArrayList<>();
    address.index().stream().map(IndexPart::object).forEach(candidates::add);
    boolean inIndex = candidates.contains(address);
    if (!inIndex) {
      candidates.addAll(address.siblings());
    }
    MibObject nearest = null;
    boolean before = true;
    for (MibObject candidate : candidates) {
      before &= !candidate.equals(address);
      if (isTypeOf(candidate, syntax)) {
        if (candidate.name().equals(address.name() + "Type")) {
          return candidate;
        }
        nearest = before ? candidate : nearest;
      }
    }
    return nearest;
  }
}
