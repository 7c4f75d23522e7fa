package io.mibridge.gateway.snmp.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.DefaultMaxMessagesRecvByteBufAllocator;
import io.netty.channel.EventLoop;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.DatagramPacket;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An unconnected UDP socket on one event loop. On the wildcard address it serves IPv4 and IPv6. */
final class UdpSocket implements DatagramSender {
  private static final Logger LOG = LoggerFactory.getLogger(UdpSocket.class);

  private static final int MAX_DATAGRAM = 65_536;
  private static final int READS_IN_A_ROW = 64;
  private static final int NIO_READS_IN_A_ROW = 8;

  /** Linux cuts these down to net.core.rmem_max and net.core.wmem_max. */
  private static final int KERNEL_BUFFER = 16 << 20;

  /** Bytes that may wait for room in the kernel; beyond that, sends fail. */
  private static final int SEND_QUEUE = 1 << 20;

  /** Takes datagrams. The array is reused as soon as the call returns. */
  @FunctionalInterface
  interface Receiver {
    void receive(byte[] bytes, int length, InetSocketAddress from);
  }

  private final DatagramChannel channel;

  UdpSocket(Transport transport) {
    channel = transport.newDatagramChannel();
    // NIO reads several datagrams before it hands any on, so each needs a buffer of its own.
    channel
        .config()
        .setRecvByteBufAllocator(
            transport == Transport.EPOLL
                ? new OneBuffer()
                : new FixedRecvByteBufAllocator(MAX_DATAGRAM)
                    .maxMessagesPerRead(NIO_READS_IN_A_ROW));
    channel.config().setWriteBufferWaterMark(new WriteBufferWaterMark(SEND_QUEUE / 2, SEND_QUEUE));
    channel.config().setReceiveBufferSize(KERNEL_BUFFER).setSendBufferSize(KERNEL_BUFFER);
  }

  /** Starts to receive. Blocks until then, so it must not be called on the loop. */
  void bind(EventLoop loop, InetSocketAddress address, Receiver receiver) {
    channel.pipeline().addLast(new Reader(receiver));
    loop.register(channel).syncUninterruptibly();
    ChannelFuture bound = channel.bind(address).awaitUninterruptibly();
    if (!bound.isSuccess()) {
      channel.close().awaitUninterruptibly();
      throw new UncheckedIOException(
          "cannot listen on UDP "
              + NetUtil.toSocketAddressString(address)
              + ": "
              + reason(bound.cause()),
          new IOException(bound.cause()));
    }
  }

  InetSocketAddress address() {
    return channel.localAddress();
  }

  @Override
  public void send(byte[] datagram, InetSocketAddress to, Consumer<String> onFailure) {
    if (!channel.isWritable()) {
      onFailure.accept(channel.isOpen() ? "the send queue is full" : "the socket is closed");
      return;
    }
    ByteBuf buffer = channel.alloc().directBuffer(datagram.length).writeBytes(datagram);
    channel
        .writeAndFlush(new DatagramPacket(buffer, to))
        .addListener(
            sent -> {
              if (!sent.isSuccess()) {
                onFailure.accept(reason(sent.cause()));
              }
            });
  }

  private static String reason(Throwable cause) {
    return Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
  }

  private static final class Reader extends SimpleChannelInboundHandler<DatagramPacket> {
    private final byte[] bytes = new byte[MAX_DATAGRAM];
    private final Receiver receiver;

    Reader(Receiver receiver) {
      super(DatagramPacket.class);
      this.receiver = receiver;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
      int length = packet.content().readableBytes();
      packet.content().readBytes(bytes, 0, length);
      receiver.receive(bytes, length, packet.sender());
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      // The socket serves many devices, so it stays open.
      LOG.error("failed to handle a datagram", cause);
    }
  }

  /** Every read gets the same buffer, since each datagram is copied out before the next. */
  private static final class OneBuffer extends DefaultMaxMessagesRecvByteBufAllocator {
    private final ByteBuf buffer =
        Unpooled.unreleasableBuffer(
            Unpooled.wrappedBuffer(ByteBuffer.allocateDirect(MAX_DATAGRAM)));

    OneBuffer() {
      super(READS_IN_A_ROW);
    }

    @Override
    public MaxMessageHandle newHandle() {
      return new MaxMessageHandle() {
        @Override
        public ByteBuf allocate(ByteBufAllocator unused) {
          return buffer.clear();
        }

        @Override
        public int guess() {
          return MAX_DATAGRAM;
        }
      };
    }
  }
}
