package io.mibridge.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * For each line "RATE COUNT" of its input, sends so many traps from the devices' addresses in turn,
 * and prints the rate that it reached. Each device's linkDown is followed by its linkUp.
 */
@Command(name = "storm")
final class TrapStorm implements Callable<Void> {
  @Option(names = "--to", required = true)
  private int receiverPort;

  @Option(names = "--ports", required = true)
  private int ports;

  @Parameters private List<String> agents = List.of();

  @Override
  public Void call() throws IOException {
    List<TrapSender> senders = new ArrayList<>();
    for (String agent : agents) {
      senders.add(new TrapSender(agent, ports, receiverPort));
    }
    Scanner orders = new Scanner(System.in, StandardCharsets.UTF_8);
    while (orders.hasNextInt()) {
      System.out.println(send(senders, orders.nextInt(), orders.nextInt()));
    }
    return null;
  }

  private static double send(List<TrapSender> senders, int rate, int count) throws IOException {
    long second = TimeUnit.SECONDS.toNanos(1);
    long start = System.nanoTime();
    for (int i = 0; i < count; i++) {
      LockSupport.parkNanos(start + i * second / rate - System.nanoTime());
      senders.get(i % senders.size()).sendNext();
    }
    return (double) count * second / (System.nanoTime() - start);
  }
}
