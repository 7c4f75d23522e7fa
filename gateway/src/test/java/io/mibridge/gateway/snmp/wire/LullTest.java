package io.mibridge.gateway.snmp.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.testing.VirtualLoop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LullTest {
  private final VirtualLoop loop = new VirtualLoop();
  private final List<Integer> done = new ArrayList<>();
  private boolean repliesAreDue = true;
  private final Lull lull = new Lull(loop, () -> repliesAreDue);

  @Test
  void theLastReplyReleasesAllInOrder() {
    await(1);
    await(2);
    assertThat(done).isEmpty();
    repliesAreDue = false;
    await(3);
    assertThat(done).containsExactly(1, 2, 3);
    assertThat(loop.timers()).isZero();
  }

  @Test
  void aSilentDeviceHoldsTheOthersOnlyBriefly() {
    await(1);
    loop.advance(Duration.ofNanos(Lull.LONGEST_WAIT - 1));
    await(2);
    assertThat(done).isEmpty();
    loop.advance(Duration.ofNanos(1));
    assertThat(done).containsExactly(1, 2);
  }

  @Test
  void aBusyLoopReleasesThemInBatches() {
    IntStream.rangeClosed(0, Lull.MOST_TASKS).forEach(this::await);
    assertThat(done).hasSize(Lull.MOST_TASKS);
  }

  @Test
  void otherWorkWaitsForOneTurnAtMost() {
    for (int i = 0; i < 3 * Lull.TURN; i++) {
      await(1);
    }
    loop.schedule(() -> loop.execute(() -> done.add(2)), Lull.LONGEST_WAIT);

    loop.advance(Duration.ofNanos(Lull.LONGEST_WAIT));

    assertThat(done).hasSize(3 * Lull.TURN + 1);
    assertThat(done.indexOf(2)).isEqualTo(Lull.TURN);
  }

  private void await(int task) {
    lull.await(() -> done.add(task));
    loop.advance(Duration.ZERO);
  }
}
