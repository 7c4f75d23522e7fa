package io.mibridge.gateway.snmp.wire;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.TimeUnit;

/** The two ways in which Netty reaches sockets. */
enum Transport {
  EPOLL,
  NIO;

  static Transport best() {
    return Epoll.isAvailable() ? EPOLL : NIO;
  }

  /** Stops threads, and waits for that unless called on one of them. */
  static void stop(EventLoopGroup threads) {
    var stopped = threads.shutdownGracefully(0, 2, TimeUnit.SECONDS);
    for (var thread : threads) {
      if (thread.inEventLoop()) {
        return;
      }
    }
    stopped.awaitUninterruptibly(5, TimeUnit.SECONDS);
  }

  EventLoopGroup start(String name, int threads) {
    IoHandlerFactory io = this == EPOLL ? EpollIoHandler.newFactory() : NioIoHandler.newFactory();
    return new MultiThreadIoEventLoopGroup(threads, new DefaultThreadFactory(name, true), io);
  }

  DatagramChannel newDatagramChannel() {
    return this == EPOLL ? new EpollDatagramChannel() : new NioDatagramChannel();
  }

  Class<? extends ServerChannel> serverChannelType() {
    return this == EPOLL ? EpollServerSocketChannel.class : NioServerSocketChannel.class;
  }
}
