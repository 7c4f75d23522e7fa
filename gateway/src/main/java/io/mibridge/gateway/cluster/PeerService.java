package io.mibridge.gateway.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.grpc.ServerServiceDefinition;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.gnmi.Serving;
import io.mibridge.gateway.gnmi.Statuses;
import io.mibridge.gnmi.Notification;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import reactor.core.publisher.Mono;

/** The calls of the peer port that are not gNMI's. */
final class PeerService {
  private final Owners owners;
  private final Supplier<Serving> serving;

  PeerService(Owners owners, Supplier<Serving> serving) {
    this.owners = owners;
    this.serving = serving;
  }

  ServerServiceDefinition definition() {
    return ServerServiceDefinition.builder(Protocol.SERVICE)
        .addMethod(Protocol.OWNERS, Rpc.unary(nothing -> Mono.just(format(owners.all()))))
        .addMethod(Protocol.TRAPS, Rpc.unary(this::traps))
        .addMethod(Protocol.ABSENT, Rpc.unary(this::absent))
        .build();
  }

  /** Reads the answer to {@link Protocol#OWNERS}. */
  static Map<Integer, Owner> parseOwners(byte[] answer) {
    Map<Integer, Owner> owners = new HashMap<>();
    for (Map.Entry<String, JsonElement> shard :
        JsonParser.parseString(new String(answer, UTF_8)).getAsJsonObject().entrySet()) {
      JsonObject owner = shard.getValue().getAsJsonObject();
      owners.put(
          Integer.valueOf(shard.getKey()),
          new Owner(
              owner.get("holder").getAsString(),
              owner.get("address").getAsString(),
              owner.get("tenure").getAsInt()));
    }
    return owners;
  }

  private static byte[] format(Map<Integer, Owner> owners) {
    JsonObject all = new JsonObject();
    owners.forEach(
        (shard, owner) -> {
          JsonObject json = new JsonObject();
          json.addProperty("holder", owner.holder());
          json.addProperty("address", owner.address());
          json.addProperty("tenure", owner.tenure());
          all.add(shard.toString(), json);
        });
    return all.toString().getBytes(UTF_8);
  }

  private Mono<byte[]> traps(byte[] request) throws IOException {
    for (TrapCodec.Attributed one : TrapCodec.decode(request)) {
      Device device = serving.get().fleet().device(one.device());
      if (device != null) {
        // The device counts what it has no room for.
        device.traps().accept(one.trap(), one.certain());
      }
    }
    return Mono.just(new byte[0]);
  }

  private Mono<byte[]> absent(byte[] request) throws IOException {
    Serving now = serving.get();
    Notification suspected = Notification.parseFrom(request);
    Device device = now.fleet().device(suspected.getPrefix().getTarget());
    if (device == null) {
      return Mono.just(new byte[0]);
    }
    return Absences.prove(suspected, device, now.trees(), now.limits())
        .map(Notification::toByteArray)
        .onErrorMap(failure -> Statuses.naming(device, failure));
  }
}
