package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Derived times are right, and do not move between polls. The agent starts an hour after boot. */
class TimesTest {
  private static final Duration WRAP = Duration.ofMillis(10L << 32);
  private static final Mappings SINCE_BOOT = Loaded.leaf("{from: ifLastChange, time: since-boot}");
  private static final Mappings AGO = Loaded.leaf("{from: ifMtu, time: ago}");

  @Test
  void aStampIsTheSameInstantOnEveryPoll() {
    Agent agent = Agent.with("ifLastChange.1 = 1234");

    assertThat(sinceBoot(agent, SINCE_BOOT)).isEqualTo(Duration.ofMillis(12_340));
    assertThat(sinceBoot(agent.after(Duration.ofDays(30)), SINCE_BOOT))
        .isEqualTo(Duration.ofMillis(12_340));
  }

  @Test
  void aStampFromAfterTheUptimeWrappedIsNotTakenForAnOldOne() {
    Agent agent = Agent.with("ifLastChange.1 = 100").after(WRAP);

    assertThat(sinceBoot(agent, SINCE_BOOT)).isEqualTo(WRAP.plusSeconds(1));
  }

  @Test
  void anOldStampDoesNotMoveWhenTheUptimeComesRoundToItAgain() {
    Agent agent = Agent.with("ifLastChange.1 = 100");
    assertThat(sinceBoot(agent, SINCE_BOOT)).isEqualTo(Duration.ofSeconds(1));

    assertThat(sinceBoot(agent.after(WRAP), SINCE_BOOT)).isEqualTo(Duration.ofSeconds(1));

    agent.put("ifLastChange.1 = 200");
    assertThat(sinceBoot(agent, SINCE_BOOT)).isEqualTo(WRAP.plusSeconds(2));
  }

  @Test
  void anAgeDoesNotJitterWithRoundingOrTheAgentsCache() {
    Agent agent = Agent.with("ifMtu.1 = 600");
    Duration first = sinceBoot(agent, AGO);
    assertThat(first).isEqualTo(Duration.ofMinutes(50));

    for (int age : new int[] {610, 619, 632, 641}) {
      agent.after(Duration.ofMillis(10_400)).put("ifMtu.1 = " + age);
      assertThat(sinceBoot(agent, AGO)).isEqualTo(first);
    }
  }

  @Test
  void anAgeThatStartsAgainIsANewInstant() {
    Agent agent = Agent.with("ifMtu.1 = 2");
    Duration first = sinceBoot(agent, AGO);

    agent.after(Duration.ofSeconds(1)).put("ifMtu.1 = 0");
    assertThat(sinceBoot(agent, AGO)).isEqualTo(first.plusSeconds(3));
  }

  @Test
  void aCountdownIsSteadyUntilItIsRenewed() {
    Mappings ahead = Loaded.leaf("{from: ifMtu, time: ahead}");
    Agent agent = Agent.with("ifMtu.1 = 30");
    assertThat(sinceBoot(agent, ahead)).isEqualTo(Duration.ofSeconds(3630));

    agent.after(Duration.ofSeconds(10)).put("ifMtu.1 = 21");
    assertThat(sinceBoot(agent, ahead)).isEqualTo(Duration.ofSeconds(3630));

    agent.after(Duration.ofSeconds(10)).put("ifMtu.1 = 30");
    assertThat(sinceBoot(agent, ahead)).isEqualTo(Duration.ofSeconds(3650));
  }

  @Test
  void upTimeGoesOnPastTheWrapAndBootTimeStays() {
    Agent agent = Agent.with("sysUpTime.0 = 360000").after(WRAP);

    assertThat(agent.poll(Loaded.BUILT_IN, "/system/state").leaves())
        .containsEntry("/system/state/up-time", Long.toString(WRAP.plusHours(1).toNanos()))
        .containsEntry("/system/state/boot-time", Long.toString(Agent.BOOT_TIME));
  }

  private static Duration sinceBoot(Agent agent, Mappings mappings) {
    long instant = Long.parseLong(agent.poll(mappings, "/t/row/v").values().get(0));
    return Duration.ofNanos(instant - Agent.BOOT_TIME);
  }
}
