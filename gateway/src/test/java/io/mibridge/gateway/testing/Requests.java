package io.mibridge.gateway.testing;

import io.mibridge.gateway.gnmi.Paths;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.GetRequest;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.SubscribeRequest;
import io.mibridge.gnmi.Subscription;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.gnmi.SubscriptionMode;
import io.mibridge.gnmi.TypedValue;
import io.mibridge.mapping.schema.DataPath;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Short ways to write gNMI requests and to read their answers. */
public final class Requests {
  private Requests() {}

  /** {@code /a/b[k=v]}, or with an origin {@code mib:/A/b}. */
  public static Path path(String text) {
    int slash = text.indexOf('/');
    String origin = slash > 0 && text.charAt(slash - 1) == ':' ? text.substring(0, slash - 1) : "";
    String rest = origin.isEmpty() ? text : text.substring(slash);
    return Paths.toProto(DataPath.parse(rest)).toBuilder().setOrigin(origin).build();
  }

  public static Path target(String name) {
    return Path.newBuilder().setTarget(name).build();
  }

  public static GetRequest.Builder get(String target, String... paths) {
    return GetRequest.newBuilder()
        .setPrefix(target(target))
        .setEncoding(Encoding.PROTO)
        .addAllPath(Arrays.stream(paths).map(Requests::path).toList());
  }

  public static Subscription.Builder sample(String path, Duration interval) {
    return Subscription.newBuilder()
        .setPath(path(path))
        .setMode(SubscriptionMode.SAMPLE)
        .setSampleInterval(interval.toNanos());
  }

  public static Subscription.Builder onChange(String path) {
    return Subscription.newBuilder().setPath(path(path)).setMode(SubscriptionMode.ON_CHANGE);
  }

  /** A STREAM in PROTO, until changed. */
  public static SubscriptionList.Builder list(
      String target, Subscription.Builder... subscriptions) {
    SubscriptionList.Builder list =
        SubscriptionList.newBuilder().setPrefix(target(target)).setEncoding(Encoding.PROTO);
    Arrays.stream(subscriptions).forEach(list::addSubscription);
    return list;
  }

  public static SubscribeRequest subscribe(SubscriptionList.Builder list) {
    return SubscribeRequest.newBuilder().setSubscribe(list).build();
  }

  /** The updates of some notifications, as text by path. */
  public static Map<String, String> leaves(List<Notification> notifications) {
    Map<String, String> leaves = new TreeMap<>();
    notifications.forEach(
        it ->
            it.getUpdateList()
                .forEach(update -> leaves.put(text(update.getPath()), text(update.getVal()))));
    return leaves;
  }

  public static String text(Path path) {
    return Paths.parse(path).toString();
  }

  public static String text(TypedValue value) {
    return switch (value.getValueCase()) {
      case STRING_VAL -> value.getStringVal();
      case INT_VAL -> Long.toString(value.getIntVal());
      case UINT_VAL -> Long.toUnsignedString(value.getUintVal());
      case BOOL_VAL -> Boolean.toString(value.getBoolVal());
      case DOUBLE_VAL -> Double.toString(value.getDoubleVal());
      case JSON_VAL -> value.getJsonVal().toStringUtf8();
      case JSON_IETF_VAL -> value.getJsonIetfVal().toStringUtf8();
      case LEAFLIST_VAL ->
          value.getLeaflistVal().getElementList().stream().map(Requests::text).toList().toString();
      default -> value.toString().strip();
    };
  }
}
