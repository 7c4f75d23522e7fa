package io.mibridge.gateway.snmp.wire;

import io.mibridge.mapping.smi.VarBind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.snmp4j.asn1.BERInputStream;
import org.snmp4j.smi.Counter64;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.VariableBinding;

/** Nanoseconds a varbind from bytes to objects, by the gateway and by SNMP4J. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(DecodeLoops.VALUES)
public class DecodeLoops {
  static final int COLUMNS = 13;
  static final int VALUES = 48 * COLUMNS;

  private final VarBindDecoder decoder = new VarBindDecoder();
  private byte[] bytes = {};

  @Setup
  public void encode() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int i = 0; i < VALUES; i++) {
      OID name = new OID("1.3.6.1.2.1.31.1.1.1").append(1 + i % COLUMNS).append(1 + i / COLUMNS);
      new VariableBinding(name, new Counter64(4_500_000_000L * i)).encodeBER(out);
    }
    bytes = out.toByteArray();
  }

  @Benchmark
  public List<VarBind> gateway() throws Exception {
    return decoder.decode(new BerReader(bytes, 0, bytes.length));
  }

  @Benchmark
  public List<VariableBinding> snmp4j() throws IOException {
    BERInputStream in = new BERInputStream(ByteBuffer.wrap(bytes));
    List<VariableBinding> bindings = new ArrayList<>(VALUES);
    for (int i = 0; i < VALUES; i++) {
      VariableBinding binding = new VariableBinding();
      binding.decodeBER(in);
      bindings.add(binding);
    }
    return bindings;
  }
}
