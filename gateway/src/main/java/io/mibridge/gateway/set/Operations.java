package io.mibridge.gateway.set;

import com.google.protobuf.ByteString;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.gnmi.Paths;
import io.mibridge.gateway.gnmi.Statuses;
import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.SetResponse;
import io.mibridge.gnmi.TypedValue;
import io.mibridge.gnmi.Update;
import io.mibridge.gnmi.UpdateResult;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.value.Value;
import io.mibridge.mapping.write.Operation;
import io.mibridge.mapping.write.Payload;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A SetRequest's operations, in the order in which gNMI applies them. */
final class Operations {
  private static final int MOST_DECIMALS = 18;
  private static final Pattern START_OF_JSON = Pattern.compile("[\\[{\"\\d-]|true|false");

  private Operations() {}

  static List<Operation> of(SetRequest request, Trees trees, Limits limits) {
    int count = request.getDeleteCount() + request.getReplaceCount() + request.getUpdateCount();
    if (request.getUnionReplaceCount() > 0) {
      throw count > 0
          ? Statuses.invalid("union_replace cannot be mixed with delete, replace or update")
          : Statuses.unimplemented(
              "union_replace is not supported, as SNMP has no native configuration to merge with;"
                  + " use replace");
    }
    Paths.checkCount(count, limits);
    List<Operation> operations = new ArrayList<>();
    request
        .getDeleteList()
        .forEach(it -> operations.add(of(request, it, true, null, trees, limits)));
    for (Update it : request.getReplaceList()) {
      operations.add(of(request, it.getPath(), true, it.getVal(), trees, limits));
    }
    for (Update it : request.getUpdateList()) {
      operations.add(of(request, it.getPath(), false, it.getVal(), trees, limits));
    }
    return operations;
  }

  private static Operation of(
      SetRequest request,
      Path path,
      boolean clears,
      @Nullable TypedValue value,
      Trees trees,
      Limits limits) {
    Paths.Located at = Paths.locate(request.getPrefix(), path, limits);
    return new Operation(
        trees.of(at.origin()), at.path(), clears, value == null ? null : payload(value, at.path()));
  }

  /** The answer to a Set that was accepted at this Unix time in nanoseconds. */
  static SetResponse response(SetRequest request, long time) {
    SetResponse.Builder response = SetResponse.newBuilder().setTimestamp(time);
    if (request.hasPrefix()) {
      response.setPrefix(request.getPrefix());
    }
    for (Path path : request.getDeleteList()) {
      response.addResponseBuilder().setPath(path).setOp(UpdateResult.Operation.DELETE);
    }
    for (Update update : request.getReplaceList()) {
      response.addResponseBuilder().setPath(update.getPath()).setOp(UpdateResult.Operation.REPLACE);
    }
    for (Update update : request.getUpdateList()) {
      response.addResponseBuilder().setPath(update.getPath()).setOp(UpdateResult.Operation.UPDATE);
    }
    return response.build();
  }

  private static Payload payload(TypedValue value, DataPath path) {
    return switch (value.getValueCase()) {
      case JSON_VAL -> json(value.getJsonVal(), path);
      case JSON_IETF_VAL -> json(value.getJsonIetfVal(), path);
      // pygnmi puts JSON text there when its encoding is PROTO.
      case PROTO_BYTES -> {
        ByteString bytes = value.getProtoBytes();
        if (!bytes.isValidUtf8() || !START_OF_JSON.matcher(bytes.toStringUtf8()).lookingAt()) {
          throw unsupported(value, path);
        }
        yield json(bytes, path);
      }
      case LEAFLIST_VAL ->
          new Payload.Scalar(
              new Value.Many(
                  value.getLeaflistVal().getElementList().stream()
                      .map(member -> scalar(member, path))
                      .toList()));
      default -> new Payload.Scalar(scalar(value, path));
    };
  }

  private static Payload json(ByteString bytes, DataPath path) {
    if (!bytes.isValidUtf8()) {
      throw Statuses.invalid(path + ": the JSON value is not UTF-8");
    }
    return new Payload.Json(bytes.toStringUtf8());
  }

  @SuppressWarnings("deprecation") // Clients still send float_val and decimal_val.
  private static Value scalar(TypedValue value, DataPath path) {
    return switch (value.getValueCase()) {
      case STRING_VAL -> new Value.Text(value.getStringVal());
      case INT_VAL -> new Value.Int(value.getIntVal());
      case UINT_VAL -> new Value.UInt(value.getUintVal());
      case BOOL_VAL -> new Value.Bool(value.getBoolVal());
      case BYTES_VAL -> new Value.Bytes(Octets.of(value.getBytesVal().toByteArray()));
      case DOUBLE_VAL -> decimal(Double.toString(value.getDoubleVal()), path);
      case FLOAT_VAL -> decimal(Float.toString(value.getFloatVal()), path);
      case DECIMAL_VAL -> {
        int precision = value.getDecimalVal().getPrecision();
        if (precision < 0 || precision > MOST_DECIMALS) {
          throw Statuses.invalid(path + ": a decimal's precision is at most " + MOST_DECIMALS);
        }
        yield Value.of(BigDecimal.valueOf(value.getDecimalVal().getDigits(), precision));
      }
      case VALUE_NOT_SET -> throw Statuses.invalid(path + ": the update has no 'val'");
      default -> throw unsupported(value, path);
    };
  }

  private static Value decimal(String text, DataPath path) {
    try {
      return Value.of(new BigDecimal(text));
    } catch (NumberFormatException e) {
      throw Statuses.invalid(path + ": " + text + " is not a number");
    }
  }

  private static RuntimeException unsupported(TypedValue value, DataPath path) {
    return Statuses.unimplemented(
        "%s: a value of kind %s is not supported here; use JSON, JSON_IETF or a scalar"
            .formatted(path, value.getValueCase()));
  }
}
