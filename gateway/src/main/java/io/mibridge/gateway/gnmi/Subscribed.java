package io.mibridge.gateway.gnmi;

import io.mibridge.gnmi.Subscription;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.gnmi.SubscriptionMode;
import java.util.List;

/**
 * An open subscription, for people to read.
 *
 * @param mode STREAM, POLL or ONCE
 * @param paths each with its timing
 * @param since Unix nanoseconds
 */
public record Subscribed(
    String user, String mode, boolean allTargets, List<String> paths, long since) {
  static String spell(SubscriptionList list, Subscription one) {
    String origin =
        one.getPath().getOrigin().isEmpty()
            ? list.getPrefix().getOrigin()
            : one.getPath().getOrigin();
    String path =
        (origin.isEmpty() ? "" : origin + ":")
            + Paths.parse(list.getPrefix()).append(Paths.parse(one.getPath()));
    if (list.getMode() != SubscriptionList.Mode.STREAM) {
      return path;
    }
    long millis = one.getSampleInterval() / 1_000_000;
    String every = millis % 1000 == 0 ? millis / 1000 + "s" : millis + "ms";
    boolean timed = millis > 0 && one.getMode() != SubscriptionMode.ON_CHANGE;
    return path + " " + one.getMode() + (timed ? " " + every : "");
  }
}
