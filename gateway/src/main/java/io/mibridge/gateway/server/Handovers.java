package io.mibridge.gateway.server;

import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.set.Custody;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Decides when a writable device may be replaced or removed: between Sets, and not while it owes
 * the router a rollback. One thread at a time uses it.
 */
final class Handovers {
  private final Custody sets;

  /** True once the device takes no more Sets; false if it turned out to owe something. */
  private final Map<Device, CompletableFuture<Boolean>> asked = new HashMap<>();

  Handovers(Custody sets) {
    this.sets = sets;
  }

  /** Asks a device to stop taking Sets after those under way. */
  void begin(Device device, @Nullable TargetConfig successor) {
    if (!device.config().writable() || asked.containsKey(device) || owes(device, successor)) {
      return;
    }
    asked.put(
        device,
        device
            .exclusively(
                turn -> owes(device, successor) ? Mono.empty() : Mono.just(sets.detach(device)))
            .flatMap(setsEnded -> setsEnded.onErrorComplete().thenReturn(true))
            .onErrorComplete()
            .defaultIfEmpty(false)
            .toFuture());
  }

  /** Gives running Sets a moment, so that most reloads are whole at once. */
  void await(Duration longest) {
    CompletableFuture.allOf(asked.values().toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, longest.toNanos(), TimeUnit.NANOSECONDS)
        .join();
  }

  /** The devices that have been asked. Even if the reason has gone, they must be finished. */
  Set<Device> begun() {
    return asked.keySet();
  }

  /** Whether a device may be closed now. If not, {@link #begin} must be called again later. */
  boolean finish(Device device) {
    CompletableFuture<Boolean> answer = asked.get(device);
    if (answer == null) {
      return !device.config().writable();
    }
    return answer.isDone() && asked.remove(device, answer) && answer.join();
  }

  /**
   * An open undo passes through the journal to a successor for the same agent, whose new
   * credentials may be just what the undo lacks.
   */
  private static boolean owes(Device device, @Nullable TargetConfig successor) {
    TargetConfig own = device.config();
    boolean inherits =
        successor != null
            && successor.writable()
            && successor.host().equals(own.host())
            && successor.port() == own.port()
            && successor.moduleRoots().equals(own.moduleRoots());
    return device.reported("pending-commit") != null
        || (device.reported("open-undo") != null && !inherits);
  }
}
