package io.mibridge.gateway.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class StaggerTest {
  private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
  private static final long PERIOD = 30 * SECOND;

  @Test
  void aLargeFleetIsPolledInSmallGroupsSpreadOverTheInterval() {
    Stagger stagger = new Stagger();
    long[] phases =
        LongStream.range(0, 9000)
            .map(device -> Math.floorMod(stagger.phase(SECOND + device * 1000, PERIOD), PERIOD))
            .toArray();

    assertThat(counts(phases, 1).values())
        .containsOnly(1L, (long) Stagger.GROUP, (9000L - Stagger.UNGROUPED) % Stagger.GROUP);
    assertThat(counts(phases, SECOND).values()).hasSize(30).allMatch(n -> n > 240 && n < 360);
  }

  private static Map<Long, Long> counts(long[] phases, long width) {
    return LongStream.of(phases)
        .boxed()
        .collect(Collectors.groupingBy(phase -> phase / width, Collectors.counting()));
  }
}
