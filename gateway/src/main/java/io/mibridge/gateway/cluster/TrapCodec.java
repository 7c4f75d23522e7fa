package io.mibridge.gateway.cluster;

import io.mibridge.gateway.snmp.Trap;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Traps on their way from the replica that received them to the owner. */
final class TrapCodec {
  /** A trap, and the device that its source address and credentials have shown it to be from. */
  record Attributed(String device, Trap trap, boolean certain) {}

  private static final int NUMBER = 0;
  private static final int OCTETS = 1;
  private static final int OID = 2;
  private static final int NO_VALUE = 3;

  private TrapCodec() {}

  static byte[] encode(List<Attributed> traps) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      for (Attributed one : traps) {
        write(out, Octets.utf8(one.device()));
        out.writeBoolean(one.certain());
        write(out, one.trap().oid());
        out.writeLong(one.trap().upTime());
        write(out, Octets.utf8(one.trap().context()));
        out.writeInt(one.trap().varBinds().size());
        for (VarBind varBind : one.trap().varBinds()) {
          write(out, varBind.oid());
          write(out, varBind.value());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static List<Attributed> decode(byte[] bytes) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    List<Attributed> traps = new ArrayList<>();
    while (in.available() > 0) {
      String device = readText(in);
      boolean certain = in.readBoolean();
      Oid oid = readOid(in);
      long upTime = in.readLong();
      String context = readText(in);
      List<VarBind> varBinds = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        varBinds.add(new VarBind(readOid(in), readValue(in)));
      }
      traps.add(new Attributed(device, new Trap(oid, upTime, context, varBinds), certain));
    }
    return traps;
  }

  private static void write(DataOutputStream out, SnmpValue value) throws IOException {
    if (value instanceof SnmpValue.Numeric number) {
      out.writeByte(NUMBER);
      out.writeUTF(number.type().name());
      out.writeLong(number.value());
    } else if (value instanceof SnmpValue.Binary binary) {
      out.writeByte(OCTETS);
      out.writeUTF(binary.type().name());
      write(out, binary.octets());
    } else if (value instanceof SnmpValue.ObjectId id) {
      out.writeByte(OID);
      write(out, id.oid());
    } else {
      out.writeByte(NO_VALUE);
      out.writeUTF(((SnmpValue.NoValue) value).name());
    }
  }

  private static SnmpValue readValue(DataInputStream in) throws IOException {
    return switch (in.readByte()) {
      case NUMBER -> new SnmpValue.Numeric(WireType.valueOf(in.readUTF()), in.readLong());
      case OCTETS -> new SnmpValue.Binary(WireType.valueOf(in.readUTF()), Octets.of(readBytes(in)));
      case OID -> new SnmpValue.ObjectId(readOid(in));
      case NO_VALUE -> SnmpValue.NoValue.valueOf(in.readUTF());
      default -> throw new IOException("a value of an unknown kind");
    };
  }

  private static void write(DataOutputStream out, Oid oid) throws IOException {
    out.writeShort(oid.length());
    for (int arc : oid.toArray()) {
      out.writeInt(arc);
    }
  }

  private static Oid readOid(DataInputStream in) throws IOException {
    int[] arcs = new int[in.readUnsignedShort()];
    for (int i = 0; i < arcs.length; i++) {
      arcs[i] = in.readInt();
    }
    return Oid.of(arcs);
  }

  private static void write(DataOutputStream out, Octets octets) throws IOException {
    out.writeInt(octets.length());
    out.write(octets.toArray());
  }

  private static String readText(DataInputStream in) throws IOException {
    return new String(readBytes(in), StandardCharsets.UTF_8);
  }

  private static byte[] readBytes(DataInputStream in) throws IOException {
    return in.readNBytes(in.readInt());
  }
}
