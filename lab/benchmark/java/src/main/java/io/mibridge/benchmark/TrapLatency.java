package io.mibridge.benchmark;

import io.mibridge.gnmi.SubscribeResponse;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.gnmi.Update;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Times a trap from its sending to its update's arrival, and in turn with it an SNMP GET to the
 * same device. Prints both lists of nanoseconds.
 */
@Command(name = "latency")
final class TrapLatency implements Callable<Void> {
  private static final long PAUSE_MILLIS = 2;

  private record Arrival(long time, String status) {}

  @Mixin private final Client client = new Client();

  @Option(names = "--to", required = true)
  private int receiverPort;

  @Option(names = "--target", required = true)
  private String target = "";

  @Option(names = "--agent", required = true)
  private String agent = "";

  @Option(names = "--ports", required = true)
  private int ports;

  @Option(names = "--count", required = true)
  private int count;

  private final CountDownLatch synced = new CountDownLatch(1);
  private final BlockingQueue<Arrival> arrivals = new ArrayBlockingQueue<>(1);

  @Override
  public Void call() throws IOException, InterruptedException {
    client.subscribe(target, SubscriptionList.Mode.STREAM, Changes.OPER_STATUS, this::read);
    synced.await();
    TrapSender sender = new TrapSender(agent, ports, receiverPort);
    long[] traps = new long[count];
    long[] gets = new long[count];
    for (int i = 0; i < count; i++) {
      Thread.sleep(PAUSE_MILLIS);
      long sent = System.nanoTime();
      sender.sendNext();
      Arrival arrival = arrivals.poll(30, TimeUnit.SECONDS);
      if (arrival == null || !arrival.status().equals(i % 2 == 0 ? "DOWN" : "UP")) {
        throw new IllegalStateException("trap " + i + " led to " + arrival);
      }
      traps[i] = arrival.time() - sent;

      Thread.sleep(PAUSE_MILLIS);
      sent = System.nanoTime();
      sender.getUpTime();
      gets[i] = System.nanoTime() - sent;
    }
    System.out.println("[" + Arrays.toString(traps) + "," + Arrays.toString(gets) + "]");
    return null;
  }

  private void read(SubscribeResponse response) {
    long now = System.nanoTime();
    if (response.getSyncResponse()) {
      synced.countDown();
    } else if (synced.getCount() == 0) {
      for (Update update : response.getUpdate().getUpdateList()) {
        arrivals.add(new Arrival(now, update.getVal().getStringVal()));
      }
    }
  }
}
