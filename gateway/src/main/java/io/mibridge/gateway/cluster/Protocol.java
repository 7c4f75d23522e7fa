package io.mibridge.gateway.cluster;

import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.MethodDescriptor.MethodType;
import io.mibridge.gateway.gnmi.SerialisedMessages;

/** What replicas say to each other: gNMI itself with a few headers, and three calls more. */
final class Protocol {
  static final String SERVICE = "mibridge.cluster.v1.Peer";

  static final MethodDescriptor<byte[], byte[]> GET = method("gnmi.gNMI", "Get", MethodType.UNARY);
  static final MethodDescriptor<byte[], byte[]> SET = method("gnmi.gNMI", "Set", MethodType.UNARY);
  static final MethodDescriptor<byte[], byte[]> SUBSCRIBE =
      method("gnmi.gNMI", "Subscribe", MethodType.BIDI_STREAMING);

  /** Nothing, to the replica's reading of the Leases in JSON. */
  static final MethodDescriptor<byte[], byte[]> OWNERS =
      method(SERVICE, "Owners", MethodType.UNARY);

  /** Traps as {@link TrapCodec} writes them, to nothing. */
  static final MethodDescriptor<byte[], byte[]> TRAPS = method(SERVICE, "Traps", MethodType.UNARY);

  /** A Notification whose deletes are suspected, to one with those that are proved. */
  static final MethodDescriptor<byte[], byte[]> ABSENT =
      method(SERVICE, "Absent", MethodType.UNARY);

  static final Metadata.Key<String> TARGET = text("target");
  static final Metadata.Key<String> SHARD = text("mibridge-shard");
  static final Metadata.Key<byte[]> USER =
      Metadata.Key.of("mibridge-user-bin", Metadata.BINARY_BYTE_MARSHALLER);

  /** Present if the listener that the client came to lets it write. */
  static final Metadata.Key<String> MAY_WRITE = text("mibridge-may-write");

  /** A trailer. A status without it comes from the transport, and not from the other replica. */
  static final Metadata.Key<String> VERDICT = text("mibridge-verdict");

  /** The owner has dealt with the call. */
  static final String ANSWERED = "answered";

  /** The call came to a replica that does not own the shard, and nothing was written. */
  static final String MOVED = "moved";

  private Protocol() {}

  private static MethodDescriptor<byte[], byte[]> method(
      String service, String name, MethodType type) {
    return MethodDescriptor.newBuilder(new SerialisedMessages(), new SerialisedMessages())
        .setFullMethodName(MethodDescriptor.generateFullMethodName(service, name))
        .setType(type)
        .build();
  }

  private static Metadata.Key<String> text(String name) {
    return Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER);
  }
}
