package io.mibridge.gateway.access;

import com.google.protobuf.StringValue;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.ClientCall;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerInterceptor;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.ProtoUtils;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import io.netty.handler.ssl.SslContext;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A real gRPC server on loopback. It answers a target's name with the caller and their access. */
final class EchoServer implements AutoCloseable {
  private static final MethodDescriptor<StringValue, StringValue> METHOD =
      MethodDescriptor.<StringValue, StringValue>newBuilder()
          .setType(MethodDescriptor.MethodType.BIDI_STREAMING)
          .setFullMethodName("Echo/Who")
          .setRequestMarshaller(ProtoUtils.marshaller(StringValue.getDefaultInstance()))
          .setResponseMarshaller(ProtoUtils.marshaller(StringValue.getDefaultInstance()))
          .build();

  private final Server server;
  private final List<ManagedChannel> channels = new ArrayList<>();

  EchoServer(ServerInterceptor guard, SslContext tls) throws IOException {
    server =
        NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
            .sslContext(tls)
            .directExecutor()
            .intercept(guard)
            .addService(
                ServerServiceDefinition.builder("Echo")
                    .addMethod(METHOD, ServerCalls.asyncBidiStreamingCall(EchoServer::serve))
                    .build())
            .build()
            .start();
  }

  Channel connect(ChannelCredentials credentials) {
    ManagedChannel channel =
        Grpc.newChannelBuilderForAddress("127.0.0.1", server.getPort(), credentials).build();
    channels.add(channel);
    return channel;
  }

  @Override
  public void close() {
    channels.forEach(ManagedChannel::shutdownNow);
    server.shutdown();
  }

  private static StreamObserver<StringValue> serve(StreamObserver<StringValue> replies) {
    return new StreamObserver<>() {
      @Override
      public void onNext(StringValue target) {
        Caller caller = Caller.current();
        replies.onNext(
            StringValue.of(
                caller.name()
                    + (caller.writes(target.getValue()).nothing() ? " reads" : " writes")));
      }

      @Override
      public void onError(Throwable cancelled) {}

      @Override
      public void onCompleted() {
        replies.onCompleted();
      }
    };
  }

  /** One call. Its events are the replies, then the name of its status. */
  static final class Stream {
    private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
    private final ClientCall<StringValue, StringValue> call;

    Stream(Channel channel, String... headerPairs) {
      Metadata headers = new Metadata();
      for (int i = 0; i < headerPairs.length; i += 2) {
        headers.put(
            Metadata.Key.of(headerPairs[i], Metadata.ASCII_STRING_MARSHALLER), headerPairs[i + 1]);
      }
      call = channel.newCall(METHOD, CallOptions.DEFAULT);
      call.start(
          new ClientCall.Listener<>() {
            @Override
            public void onMessage(StringValue reply) {
              events.add(reply.getValue());
            }

            @Override
            public void onClose(Status status, Metadata trailers) {
              events.add(status.getCode().name());
            }
          },
          headers);
      call.request(100);
    }

    Stream send() {
      call.sendMessage(StringValue.of("edge-1"));
      return this;
    }

    Stream finish() {
      call.halfClose();
      return this;
    }

    void cancel() {
      call.cancel("done", null);
    }

    String next() throws InterruptedException {
      return events.poll(60, TimeUnit.SECONDS);
    }

    String ask() throws InterruptedException {
      return send().next();
    }
  }
}
