package io.mibridge.mapping.convert;

import io.mibridge.mapping.expr.Decoder;
import io.mibridge.mapping.mib.Bits;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.mib.ValueText;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.mapping.value.LeafType;
import io.mibridge.mapping.value.Value;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a value as its MIB declares it. A number stays a number unless it has a label.
 *
 * @param addressType for an address, the label of the object that gives its kind
 */
public record SyntaxDecoder(Syntax syntax, @Nullable String addressType, boolean isText)
    implements Decoder {
  public static SyntaxDecoder of(Syntax syntax) {
    return of(syntax, null);
  }

  public static SyntaxDecoder of(Syntax syntax, @Nullable String addressType) {
    return new SyntaxDecoder(syntax, addressType, addressType == null && ValueText.isText(syntax));
  }

  @Override
  public @Nullable Value decode(SnmpValue raw, Charset charset) {
    if (syntax.type().isNumeric()) {
      Value number = Numbers.read(raw);
      if (number == null || syntax.labels().isEmpty()) {
        return number;
      }
      String label = syntax.labels().get(Numbers.bits(number));
      return label == null ? number : new Value.Text(label);
    }
    if (raw instanceof SnmpValue.Binary binary && syntax.bits()) {
      List<String> labels = Bits.toLabels(syntax, binary.octets());
      return new Value.Many(labels.stream().<Value>map(Value.Text::new).toList());
    }
    if (raw instanceof SnmpValue.Binary binary && isText) {
      return new Value.Text(DeviceText.decode(binary.octets(), charset));
    }
    String text = ValueText.format(syntax, raw, addressType);
    return text == null ? null : new Value.Text(text);
  }

  @Override
  public boolean keepsNumbers() {
    return syntax.type().isNumeric() && syntax.labels().isEmpty();
  }

  @Override
  public SnmpValue encode(Value value) {
    if (syntax.type().isNumeric() && Value.numberIn(value) != null) {
      return Numbers.write(syntax.type(), value);
    }
    return ValueText.parse(syntax, value.text(), addressType);
  }

  /**
   * The type of what this gives, after RFC 6643. The later members of a union take what agents send
   * against their MIB: a number with no label, or one that is too wide or negative.
   */
  public LeafType leafType() {
    if (!syntax.type().isNumeric()) {
      return LeafType.Text.ANY;
    }
    LeafType int32 = LeafType.Whole.of(32, true);
    LeafType int64 = LeafType.Whole.of(64, true);
    LeafType uint64 = LeafType.Whole.of(64, false);
    if (syntax.isEnumeration()) {
      Map<String, Value> labels = new LinkedHashMap<>();
      syntax.labels().values().forEach(label -> labels.put(label, new Value.Text(label)));
      return new LeafType.Union(List.of(new LeafType.Labelled(labels), int32, int64));
    }
    if (syntax.type() == WireType.INTEGER) {
      return new LeafType.Union(List.of(int32, int64));
    }
    return syntax.type() == WireType.COUNTER64
        ? uint64
        : new LeafType.Union(List.of(LeafType.Whole.of(32, false), uint64, int32));
  }
}
