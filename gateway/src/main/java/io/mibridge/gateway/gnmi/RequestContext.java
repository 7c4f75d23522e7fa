package io.mibridge.gateway.gnmi;

import io.mibridge.gateway.access.Caller;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.device.Piece;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.gnmi.ModelData;
import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.ext.Extension;
import io.mibridge.mapping.read.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/**
 * What one RPC knows before it has a message.
 *
 * @param fallbackTarget the one that the metadata or else the listener names
 */
record RequestContext(Serving serving, Caller caller, @Nullable String fallbackTarget) {
  /** How many devices one read of {@code *} works on at a time. */
  static final int DEVICES_AT_ONCE = 1024;

  Targets targets(Path prefix) {
    return Targets.choose(prefix.getTarget(), fallbackTarget, serving.fleet(), caller);
  }

  QueryCompiler compiler(List<ModelData> useModels, List<Extension> extensions) {
    return new QueryCompiler(serving.trees(), serving.limits(), caller, useModels, extensions);
  }

  /** Reads one device. Among many, one that does not answer is left out. */
  static Flux<Piece> read(Device device, List<Query> queries, boolean amongMany) {
    return device
        .read(queries, amongMany)
        .onErrorComplete(failure -> amongMany && failure instanceof SnmpException)
        .onErrorMap(failure -> Statuses.naming(device, failure));
  }
}
