package io.mibridge.benchmark;

import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.SubscribeResponse;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.gnmi.Update;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Reads bgp4PathAttrTable ONCE. Row i must be the i-th /24 from 11.0.0.0, with a MED of i. */
@Command(name = "table")
final class BigTable implements Callable<Void> {
  private static final int FIRST_PREFIX = 11 << 16;

  @Mixin private final Client client = new Client();

  private final Tally tally = new Tally();
  private final CountDownLatch synced = new CountDownLatch(1);
  private int row;

  @Override
  public Void call() throws Exception {
    tally.print();
    client.subscribe(
        "",
        SubscriptionList.Mode.ONCE,
        List.of(Client.to("mib:/BGP4-MIB/bgp4PathAttrTable").build()),
        this::read);
    while (!synced.await(Tally.REPORT_MILLIS, TimeUnit.MILLISECONDS)) {
      tally.print();
    }
    tally.print();
    return null;
  }

  private void read(SubscribeResponse response) {
    for (Update update : response.getUpdate().getUpdateList()) {
      Path path = update.getPath();
      if (path.getElem(3).getName().equals("bgp4PathAttrMultiExitDisc")) {
        int prefix = FIRST_PREFIX + row;
        String address = (prefix >> 16) + "." + (prefix >> 8 & 0xFF) + "." + (prefix & 0xFF) + ".0";
        if (update.getVal().getIntVal() != row
            || !path.getElem(2).getKeyOrThrow("bgp4PathAttrIpAddrPrefix").equals(address)) {
          tally.wrong(update);
        }
        row++;
      }
    }
    tally.values.add(response.getUpdate().getUpdateCount());
    if (response.getSyncResponse()) {
      tally.synced.increment();
      synced.countDown();
    }
  }
}
