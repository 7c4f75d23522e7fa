package io.mibridge.gateway.page;

import io.grpc.Status;
import io.mibridge.gateway.access.Caller;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.gnmi.Paths;
import io.mibridge.gateway.gnmi.SetHandler;
import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.SetResponse;
import io.mibridge.gnmi.Update;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Notes each Set in its target's history: who, which paths, and the status, but no value. */
public record RecordedSets(SetHandler sets, Function<String, @Nullable History> histories)
    implements SetHandler {
  private static final int MOST_PATHS = 4;

  @Override
  public Mono<SetResponse> set(Device device, SetRequest request, Caller caller) {
    History history = histories.apply(device.name());
    if (history == null) {
      return sets.set(device, request, caller);
    }
    String what = describe(request);
    return sets.set(device, request, caller)
        .doOnSuccess(response -> history.set(caller.name(), what, "OK"))
        .doOnError(e -> history.set(caller.name(), what, Status.fromThrowable(e).getCode().name()))
        .doOnCancel(() -> history.set(caller.name(), what, "client left; see the audit log"));
  }

  private static String describe(SetRequest request) {
    Path prefix = request.getPrefix();
    String paths =
        Stream.of(
                request.getDeleteList().stream().map(path -> "delete " + spell(prefix, path)),
                spell("replace ", prefix, request.getReplaceList()),
                spell("update ", prefix, request.getUpdateList()))
            .flatMap(Function.identity())
            .limit(MOST_PATHS)
            .collect(Collectors.joining(", "));
    int more =
        request.getDeleteCount()
            + request.getReplaceCount()
            + request.getUpdateCount()
            - MOST_PATHS;
    return paths.isEmpty() ? "no paths" : more > 0 ? paths + " and " + more + " more" : paths;
  }

  private static Stream<String> spell(String verb, Path prefix, List<Update> updates) {
    return updates.stream().map(update -> verb + spell(prefix, update.getPath()));
  }

  private static String spell(Path prefix, Path path) {
    String origin = path.getOrigin().isEmpty() ? prefix.getOrigin() : path.getOrigin();
    try {
      return (origin.isEmpty() ? "" : origin + ":") + Paths.parse(prefix).append(Paths.parse(path));
    } catch (RuntimeException e) {
      return "a malformed path";
    }
  }
}
