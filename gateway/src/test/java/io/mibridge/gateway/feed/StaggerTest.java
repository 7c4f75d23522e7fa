package io.mibridge.gateway.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.testing.VirtualLoop;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class StaggerTest {
  private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
  private static final long PERIOD = 30 * SECOND;

  private final Stagger stagger = new Stagger();
  private final List<VirtualLoop> loops = List.of(new VirtualLoop(), new VirtualLoop());

  @Test
  void aLargeFleetIsPolledInSmallGroupsSpreadOverTheInterval() {
    stagger.countDevices(8400);
    long[] phases = phases(8400);

    assertThat(counts(phases, 1).values()).containsOnly((long) Stagger.GROUP);
    assertThat(counts(phases, SECOND).values()).hasSize(30).allMatch(n -> n > 224 && n < 336);
  }

  @Test
  void aGroupIsOfOneLoop() {
    stagger.countDevices(100);
    long[] phases = phases(4);

    assertThat(phases[0]).isEqualTo(phases[2]).isNotEqualTo(phases[1]);
    assertThat(phases[1]).isEqualTo(phases[3]);
  }

  @Test
  void aFleetThatHasShrunkIsPolledOneByOne() {
    stagger.countDevices(Stagger.SMALL_FLEET + 1);
    stagger.countDevices(-1);

    assertThat(phases(Stagger.SMALL_FLEET)).doesNotHaveDuplicates();
  }

  private long[] phases(int devices) {
    return IntStream.range(0, devices)
        .mapToLong(device -> Math.floorMod(stagger.phase(loops.get(device % 2), PERIOD), PERIOD))
        .toArray();
  }

  private static Map<Long, Long> counts(long[] phases, long width) {
    return LongStream.of(phases)
        .boxed()
        .collect(Collectors.groupingBy(phase -> phase / width, Collectors.counting()));
  }
}
