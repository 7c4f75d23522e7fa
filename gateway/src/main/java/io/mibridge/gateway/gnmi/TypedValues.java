package io.mibridge.gateway.gnmi;

import com.google.gson.JsonElement;
import com.google.protobuf.ByteString;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.ScalarArray;
import io.mibridge.gnmi.TypedValue;
import io.mibridge.mapping.json.JsonStyle;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.value.Value;
import java.util.List;

/** Leaf values in the encodings that are served. */
final class TypedValues {
  static final List<Encoding> ENCODINGS =
      List.of(Encoding.JSON, Encoding.JSON_IETF, Encoding.PROTO);

  private TypedValues() {}

  static Encoding supported(Encoding encoding) {
    if (!ENCODINGS.contains(encoding)) {
      throw Statuses.unimplemented(
          "encoding " + encoding + " is not supported; use one of " + ENCODINGS);
    }
    return encoding;
  }

  static JsonStyle style(Encoding encoding) {
    return encoding == Encoding.JSON_IETF ? JsonStyle.IETF : JsonStyle.PLAIN;
  }

  static TypedValue of(SchemaNode leaf, Value value, Encoding encoding) {
    return encoding == Encoding.PROTO
        ? scalar(value)
        : json(style(encoding).value(leaf, value), encoding);
  }

  static TypedValue json(JsonElement json, Encoding encoding) {
    ByteString text = ByteString.copyFromUtf8(json.toString());
    TypedValue.Builder typed = TypedValue.newBuilder();
    return (encoding == Encoding.JSON_IETF ? typed.setJsonIetfVal(text) : typed.setJsonVal(text))
        .build();
  }

  private static TypedValue scalar(Value value) {
    TypedValue.Builder typed = TypedValue.newBuilder();
    if (value instanceof Value.UInt number) {
      typed.setUintVal(number.value());
    } else if (value instanceof Value.Int number) {
      typed.setIntVal(number.value());
    } else if (value instanceof Value.Bool bool) {
      typed.setBoolVal(bool.value());
    } else if (value instanceof Value.Decimal decimal) {
      typed.setDoubleVal(decimal.value().doubleValue());
    } else if (value instanceof Value.Bytes bytes) {
      typed.setBytesVal(ByteString.copyFrom(bytes.octets().toArray()));
    } else if (value instanceof Value.Many many) {
      ScalarArray.Builder members = ScalarArray.newBuilder();
      many.members().forEach(member -> members.addElement(scalar(member)));
      typed.setLeaflistVal(members);
    } else {
      typed.setStringVal(value.text());
    }
    return typed.build();
  }
}
