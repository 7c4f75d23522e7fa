package io.mibridge.benchmark;

import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.SubscribeResponse;
import io.mibridge.gnmi.Subscription;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.gnmi.SubscriptionMode;
import io.mibridge.gnmi.Update;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/**
 * Counts the changes of oper-status on all devices. An update that stands for several says so, and
 * its value must be the one that so many changes lead to.
 */
@Command(name = "changes")
final class Changes implements Callable<Void> {
  static final List<Subscription> OPER_STATUS =
      List.of(
          Client.to("/interfaces/interface/state/oper-status")
              .setMode(SubscriptionMode.ON_CHANGE)
              .build());

  @Mixin private final Client client = new Client();

  private final Tally tally = new Tally();
  private final Map<String, Boolean> isUp = new HashMap<>();

  @Override
  public Void call() throws Exception {
    client.subscribe("*", SubscriptionList.Mode.STREAM, OPER_STATUS, this::read);
    while (true) {
      Thread.sleep(Tally.REPORT_MILLIS);
      tally.print();
    }
  }

  private void read(SubscribeResponse response) {
    if (response.getSyncResponse()) {
      tally.synced.increment();
    }
    Notification notification = response.getUpdate();
    for (Update update : notification.getUpdateList()) {
      String port = update.getPath().getElem(1).getKeyOrThrow("name");
      boolean up = update.getVal().getStringVal().equals("UP");
      Boolean was = isUp.put(notification.getPrefix().getTarget() + " " + port, up);
      int changes = 1 + update.getDuplicates();
      if (was != null) {
        tally.values.add(changes);
        if ((was != up) != (changes % 2 == 1)) {
          tally.wrong(update);
        }
      }
    }
  }
}
