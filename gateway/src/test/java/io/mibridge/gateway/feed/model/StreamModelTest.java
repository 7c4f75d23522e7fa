package io.mibridge.gateway.feed.model;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.testing.Rig;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.publisher.Hooks;

/**
 * Random lives of a router, its network and its subscribers. {@code -Dseeds=N} runs more of them,
 * from {@code -DfirstSeed}.
 */
class StreamModelTest {
  private static final int STEPS = 120;
  private static final int[] PAUSES = {0, 1, 3, 12, 12, 50, 200, 700, 2000, 6000};

  /** Rare lives: ports that come or move in mid-walk, and outages that seem to be a column's. */
  private static final int[] TELLING_SEEDS = {59, 68, 92, 304, 464, 655};

  static IntStream seeds() {
    int first = Integer.getInteger("firstSeed", 0);
    IntStream asked = IntStream.range(first, first + Integer.getInteger("seeds", 20));
    return IntStream.concat(asked, IntStream.of(TELLING_SEEDS)).distinct();
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void everyStreamEndsUpEqualToTheDeviceAndNeverLies(int seed) {
    List<String> story = new ArrayList<>();
    List<Throwable> unheard = new ArrayList<>();
    Hooks.onErrorDropped(unheard::add);
    try (Rig rig = new Rig()) {
      rig.loop.lullAfter(ofMillis(seed % 3 == 0 ? 25 : 0));
      live(rig, new Random(new SplittableRandom(seed).nextLong()), story);
      assertThat(unheard).as("failures that would be logged as faults").isEmpty();
    } catch (AssertionError e) {
      throw new AssertionError("seed " + seed + ": " + e.getMessage() + "\nafter " + story, e);
    } finally {
      Hooks.resetOnErrorDropped();
    }
  }

  private static void live(Rig rig, Random random, List<String> story) {
    World world = new World(rig, random);
    List<Watcher> watchers = new ArrayList<>();
    Watcher witness = world.fair ? new Watcher(rig, 0, false) : null;
    rig.advance(ofSeconds(1));
    for (int step = 0; step < STEPS; step++) {
      String what = random.nextInt(4) == 0 ? stir(rig, random, watchers) : world.change();
      story.add(rig.loop.millis() + " " + what);
      // Traps of one hundredth of a second cannot be put in order.
      rig.advance(ofMillis(Math.max(world.fair ? 10 : 0, PAUSES[random.nextInt(PAUSES.length)])));
      watchers.forEach(watcher -> watcher.check(world.history));
    }
    world.calm();
    watchers.forEach(watcher -> watcher.stream.resume());
    if (witness != null) {
      watchers.add(witness);
    }
    // The last poll of the interval may find a request that has yet to time out.
    rig.advance(World.RECONCILE.plusSeconds(5));
    // The Get comes after, since it would itself bring subscribers up to date.
    watchers.forEach(watcher -> watcher.check(world.history));
    Set<String> leaves = Watcher.leavesOf(rig);
    watchers.forEach(watcher -> watcher.checkFinal(world.truth(), leaves));
    if (witness != null) {
      witness.checkEveryStep(world.history);
    }
    watchers.forEach(watcher -> watcher.stream.cancel());
    rig.advance(ofSeconds(200));
    assertThat(rig.stats.subscribers()).isZero();
    assertThat(rig.loop.timers()).as("timers with nobody subscribed").isZero();
  }

  private static String stir(Rig rig, Random random, List<Watcher> watchers) {
    int choice = watchers.isEmpty() ? 0 : random.nextInt(watchers.size() < 5 ? 0 : 3, 8);
    if (choice < 3) {
      Watcher joiner = new Watcher(rig, random.nextInt(Watcher.KINDS), random.nextBoolean());
      watchers.add(joiner);
      return "join " + joiner;
    }
    Watcher watcher = watchers.get(random.nextInt(watchers.size()));
    if (choice < 5) {
      watcher.stream.stall();
    } else if (choice < 7) {
      watcher.stream.resume();
    } else {
      watchers.remove(watcher);
      watcher.stream.cancel();
    }
    return (choice < 5 ? "stall " : choice < 7 ? "resume " : "leave ") + watcher;
  }
}
