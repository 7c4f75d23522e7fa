package io.mibridge.benchmark;

import io.mibridge.gnmi.SubscribeResponse;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.gnmi.Update;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Scanner;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * For each line "TRAPS GETS" of its input, times so many traps from their sending to their update's
 * arrival, then so many SNMP GETs to the same device. Prints both lists of nanoseconds.
 *
 * <p>They do not alternate: a GET waits out each group of polls, so no trap would meet one.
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

  private final CountDownLatch synced = new CountDownLatch(1);
  private final BlockingQueue<Arrival> arrivals = new ArrayBlockingQueue<>(1);
  private boolean down;

  @Override
  public Void call() throws IOException, InterruptedException {
    client.subscribe(target, SubscriptionList.Mode.STREAM, Changes.OPER_STATUS, this::read);
    synced.await();
    TrapSender sender = new TrapSender(agent, ports, receiverPort);
    Scanner orders = new Scanner(System.in, StandardCharsets.UTF_8);
    while (orders.hasNextInt()) {
      long[] traps = new long[orders.nextInt()];
      long[] gets = new long[orders.nextInt()];
      for (int i = 0; i < traps.length; i++) {
        traps[i] = timeTrap(sender);
      }
      for (int i = 0; i < gets.length; i++) {
        gets[i] = timeGet(sender);
      }
      System.out.println("[" + Arrays.toString(traps) + "," + Arrays.toString(gets) + "]");
    }
    return null;
  }

  private long timeTrap(TrapSender sender) throws IOException, InterruptedException {
    Thread.sleep(PAUSE_MILLIS);
    down = !down;
    long sent = System.nanoTime();
    sender.sendNext();
    Arrival arrival = arrivals.poll(30, TimeUnit.SECONDS);
    if (arrival == null || !arrival.status().equals(down ? "DOWN" : "UP")) {
      throw new IllegalStateException((down ? "linkDown" : "linkUp") + " led to " + arrival);
    }
    return arrival.time() - sent;
  }

  private static long timeGet(TrapSender sender) throws IOException, InterruptedException {
    Thread.sleep(PAUSE_MILLIS);
    long sent = System.nanoTime();
    sender.getUpTime();
    return System.nanoTime() - sent;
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
