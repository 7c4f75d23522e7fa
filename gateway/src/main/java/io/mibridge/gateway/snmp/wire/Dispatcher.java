package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Loop;
import io.netty.util.collection.IntObjectHashMap;
import io.netty.util.collection.IntObjectMap;
import java.net.InetSocketAddress;
import java.util.concurrent.Executor;

/**
 * What the sessions of one loop share: a socket, and the table that leads a reply to its request.
 */
final class Dispatcher {
  final Loop loop;

  /** Runs a task on the loop: at once if already there. */
  final Executor confined;

  final DatagramSender socket;
  final SharedServices shared;
  final UsmCrypto crypto;
  final RandomIds ids = new RandomIds();
  final VarBindDecoder decoder = new VarBindDecoder();

  /** One entry for each request in flight; their number is the caller's to bound. */
  private final IntObjectMap<Exchange> waiting = new IntObjectHashMap<>();

  Dispatcher(Loop loop, Executor confined, DatagramSender socket, SharedServices shared) {
    this.loop = loop;
    this.confined = confined;
    this.socket = socket;
    this.shared = shared;
    this.crypto = new UsmCrypto(shared.masterKeys);
  }

  /** Returns a new id, whose replies go to the exchange. */
  int expect(Exchange exchange) {
    int id;
    do {
      id = ids.next();
    } while (waiting.containsKey(id));
    waiting.put(id, exchange);
    return id;
  }

  boolean isWaiting() {
    return !waiting.isEmpty();
  }

  void forget(int id) {
    waiting.remove(id);
  }

  void receive(byte[] bytes, int length, InetSocketAddress from) {
    shared.counters.received.increment();
    Message message;
    int id;
    try {
      message = Message.read(bytes, length);
      // A report on an encrypted request cannot know the request id, so SNMPv3 goes by message id.
      id =
          message instanceof Message.Usm usm
              ? usm.header().messageId()
              : Pdu.peekRequestId(((Message.Community) message).pdu());
    } catch (MalformedException e) {
      shared.counters.undecodable.increment();
      return;
    }
    Exchange exchange = waiting.get(id);
    if (exchange == null) {
      shared.counters.unmatched.increment();
    } else {
      exchange.offer(message, length, from);
    }
  }
}
