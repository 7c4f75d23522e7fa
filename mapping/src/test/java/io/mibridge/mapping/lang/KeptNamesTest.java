package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.read.Entry;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Row names that are kept between polls must be the ones that would be worked out afresh. */
class KeptNamesTest {
  private static final List<String> PATHS =
      List.of(
          "/interfaces/interface/state/counters/in-errors",
          "/interfaces/interface/state/type",
          "/interfaces/interface[name=a]/state/counters/in-errors",
          "/interfaces/interface/subinterfaces/subinterface/state/counters/in-errors");
  private static final List<String> NAMES = List.of("a", "b", "a.1", "b.1", "", "gone", "garbled");
  private static final List<String> TYPES = List.of("ethernetCsmacd", "other", "gone");
  private static final String TWO_PORTS =
      "ifName.1 = a; ifInErrors.1 = 1; ifName.2 = b; ifInErrors.2 = 2";

  @Test
  void aPollIsTheSameWithAndWithoutThem() {
    Random random = new Random(1);
    Agent keeps = Agent.with(TWO_PORTS);
    Agent forgets = Agent.with(TWO_PORTS);
    for (int step = 0; step < 1500; step++) {
      if (random.nextInt(4) == 0) {
        String edit = edit(random);
        keeps.put(edit);
        forgets.put(edit);
      }
      if (random.nextInt(5) == 0) {
        keeps.expireCache();
        forgets.expireCache();
      }
      String path = pick(PATHS, random);
      forgets.memory().dropShortcuts();
      Poll expected = forgets.poll(Loaded.BUILT_IN, path);
      Poll poll = keeps.poll(Loaded.BUILT_IN, path);

      assertThat(summary(poll)).as("step %d, %s", step, path).isEqualTo(summary(expected));
    }
  }

  @Test
  void theyOutliveAPollButNotARename() {
    Agent agent = Agent.with(TWO_PORTS);
    firstKeys(agent);
    List<String> keys = firstKeys(agent);

    assertThat(firstKeys(agent)).isSameAs(keys);
    assertThat(firstKeys(agent.put("ifName.1 = c").expireCache())).containsExactly("c");
  }

  private static List<String> firstKeys(Agent agent) {
    Entry first = agent.poll(Loaded.BUILT_IN, PATHS.get(0)).evaluation().entries().get(0);
    return first.keys();
  }

  private static List<Object> summary(Poll poll) {
    return List.of(
        poll.leaves(),
        poll.asked(),
        poll.used(),
        poll.evaluation().drops(),
        poll.evaluation().touched());
  }

  private static String edit(Random random) {
    int row = 1 + random.nextInt(4);
    return switch (random.nextInt(4)) {
      case 0 -> "ifType." + row + " = " + pick(TYPES, random);
      case 1 -> "ifInErrors." + row + " = " + (random.nextBoolean() ? "gone" : "7");
      case 2 -> "ifDescr." + row + " = " + pick(NAMES, random);
      default -> "ifName." + row + " = " + pick(NAMES, random);
    };
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
