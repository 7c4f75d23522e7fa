package io.mibridge.benchmark;

import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.SubscribeResponse;
import io.mibridge.gnmi.Subscription;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.gnmi.SubscriptionMode;
import io.mibridge.gnmi.Update;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Subscribes to the counters until it is stopped, and checks each value and each sample's time. */
@Command(name = "samples")
final class Samples implements Callable<Void> {
  private static final Map<String, Counter> BY_LEAF =
      Arrays.stream(Counter.values()).collect(Collectors.toMap(Counter::leaf, it -> it));

  @Mixin private final Client client = new Client();

  @Option(names = "--target")
  private String target = "*";

  @Option(names = "--subscribers")
  private int subscribers = 1;

  @Option(names = "--judge", description = "The devices whose samples must be on time.")
  private String judged = ".*";

  @Option(names = "--ports", required = true)
  private int ports;

  @Option(names = "--millis", required = true)
  private long interval;

  @Option(names = "--booted", arity = "2", description = "Between these Unix times, in seconds.")
  private double[] booted = {};

  private final Tally tally = new Tally();
  private final Queue<Punctuality> judges = new ConcurrentLinkedQueue<>();

  @Override
  public Void call() throws Exception {
    List<Subscription> subscriptions =
        Arrays.stream(Counter.values())
            .map(
                counter ->
                    Client.to(counter.path())
                        .setMode(SubscriptionMode.SAMPLE)
                        .setSampleInterval(TimeUnit.MILLISECONDS.toNanos(interval))
                        .build())
            .toList();
    for (int i = 0; i < subscribers; i++) {
      client.subscribe(target, SubscriptionList.Mode.STREAM, subscriptions, new Reader());
    }
    while (true) {
      Thread.sleep(Tally.REPORT_MILLIS);
      long now = System.currentTimeMillis();
      judges.forEach(judge -> judge.countMissed(now));
      tally.print();
    }
  }

  private final class Reader implements Consumer<SubscribeResponse> {
    private final Map<String, Device> devices = new ConcurrentHashMap<>();

    @Override
    public void accept(SubscribeResponse response) {
      Notification notification = response.getUpdate();
      if (response.getSyncResponse()) {
        tally.synced.increment();
      } else if (notification.getDeleteCount() > 0) {
        tally.wrong(notification);
      } else {
        Device device = devices.computeIfAbsent(notification.getPrefix().getTarget(), Device::new);
        for (Update update : notification.getUpdateList()) {
          device.check(update, notification.getTimestamp() / 1e9);
        }
        tally.values.add(notification.getUpdateCount());
      }
    }
  }

  private final class Device {
    private final Punctuality punctuality;
    private int inSample;
    private int ofLastPort;
    private long lastOctets;
    private int samples;

    Device(String name) {
      punctuality = new Punctuality(name.matches(judged) ? tally : new Tally(), interval);
      judges.add(punctuality);
    }

    void check(Update update, double time) {
      Path path = update.getPath();
      int port = Integer.parseInt(path.getElem(1).getKeyOrThrow("name").substring("eth".length()));
      Counter counter = BY_LEAF.get(path.getElem(path.getElemCount() - 1).getName());
      if (counter == null
          || !update.getVal().hasUintVal()
          || !counter.isRight(
              update.getVal().getUintVal(), port, time - booted[1], time - booted[0])) {
        tally.wrong(update);
      }
      if (port == ports && counter == Counter.IN_OCTETS) {
        // First values may come from the read that the first sample also does.
        long octets = update.getVal().getUintVal();
        if (octets < lastOctets || (octets == lastOctets && samples > 1)) {
          tally.wrong("an old value in " + update);
        }
        lastOctets = octets;
        samples++;
      }
      inSample++;
      if (port == ports && ++ofLastPort == Counter.COUNT) {
        if (inSample == ports * Counter.COUNT) {
          punctuality.arrived(System.currentTimeMillis());
        } else {
          tally.wrong("a sample of " + inSample + " values");
        }
        inSample = 0;
        ofLastPort = 0;
      }
    }
  }
}
