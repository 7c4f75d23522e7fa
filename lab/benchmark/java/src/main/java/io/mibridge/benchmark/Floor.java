package io.mibridge.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.snmp4j.CommunityTarget;
import org.snmp4j.PDU;
import org.snmp4j.Snmp;
import org.snmp4j.event.ResponseEvent;
import org.snmp4j.event.ResponseListener;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.smi.Address;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.UdpAddress;
import org.snmp4j.smi.VariableBinding;
import org.snmp4j.transport.DefaultUdpTransportMapping;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * SNMP4J alone: one asynchronous GETBULK of all columns and rows for each sample, decoded, checked
 * and thrown away. It is told the number of rows, which a real poller must find out.
 */
@Command(name = "floor")
final class Floor implements Callable<Void>, ResponseListener {
  private static final Counter[] COUNTERS = Counter.values();

  /** It wakes once for as many devices as the gateway does. */
  private static final int GROUP = 16;

  @Option(names = "--ports", required = true)
  private int ports;

  @Option(names = "--millis", required = true)
  private long interval;

  @Option(names = "--warm-up", arity = "2", description = "Its length and interval, in ms.")
  private long[] warmUp = {};

  @Option(names = "--booted", arity = "2", description = "Between these Unix times, in seconds.")
  private double[] booted = {};

  @Parameters private List<String> addresses = List.of();

  private final Tally tally = new Tally();

  @Override
  public Void call() throws IOException {
    DefaultUdpTransportMapping transport = new DefaultUdpTransportMapping();
    transport.setReceiveBufferSize(16 << 20);
    Snmp snmp = new Snmp(transport);
    snmp.listen();
    List<CommunityTarget<UdpAddress>> targets = new ArrayList<>();
    for (String address : addresses) {
      CommunityTarget<UdpAddress> target =
          new CommunityTarget<>(
              new UdpAddress(address.replace(':', '/')), new OctetString("public"));
      target.setVersion(SnmpConstants.version2c);
      target.setTimeout(2000);
      targets.add(target);
    }
    PDU request = new PDU();
    request.setType(PDU.GETBULK);
    request.setMaxRepetitions(ports);
    for (Counter counter : COUNTERS) {
      request.add(new VariableBinding(new OID(counter.oid())));
    }
    poll(snmp, targets, request);
    return null;
  }

  /** Spreads the devices evenly over the interval, for ever. */
  private void poll(Snmp snmp, List<CommunityTarget<UdpAddress>> targets, PDU request)
      throws IOException {
    long due = System.nanoTime();
    long warmAt = due + nanos(warmUp[0]);
    long reportAt = due;
    long sent = 0;
    while (true) {
      for (CommunityTarget<UdpAddress> target : targets) {
        if (sent++ % GROUP == 0) {
          LockSupport.parkNanos(due - System.nanoTime());
        }
        snmp.send((PDU) request.clone(), target, null, this);
        due += nanos(due < warmAt ? warmUp[1] : interval) / targets.size();
        if (due > reportAt) {
          reportAt += nanos(Tally.REPORT_MILLIS);
          tally.print();
        }
      }
    }
  }

  @Override
  public <A extends Address> void onResponse(ResponseEvent<A> event) {
    ((Snmp) event.getSource()).cancel(event.getRequest(), this);
    PDU response = event.getResponse();
    if (response == null) {
      return;
    }
    double now = System.currentTimeMillis() / 1e3;
    for (int i = 0; i < response.size(); i++) {
      VariableBinding binding = response.get(i);
      long value = binding.getVariable().toLong();
      int port = binding.getOid().last();
      if (!COUNTERS[i % COUNTERS.length].isRight(value, port, now - booted[1], now - booted[0])) {
        tally.wrong(binding);
      }
    }
    tally.values.add(response.size());
  }

  private static long nanos(long millis) {
    return TimeUnit.MILLISECONDS.toNanos(millis);
  }
}
