package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.mib.Mibs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's examples. The vendor's table runs on its recording, in the gateway's tests. */
class ManualTest {
  @Test
  void theFirstRowGivesTheUpdatesShown() throws IOException {
    Poll poll =
        Agent.with(Manual.example("walk")).poll(Loaded.alone(Manual.example("first-row")), "/");

    assertThat(poll.leaves().entrySet())
        .map(leaf -> leaf.getKey() + " = " + leaf.getValue())
        .containsExactlyElementsOf(Manual.example("updates").lines().toList());
    assertThat(poll.asked()).noneMatch(read -> read.startsWith("ifInOctets"));
  }

  @Test
  void theOverrideChangesOnlyWhatItNames(@TempDir Path dir) throws IOException {
    Files.writeString(dir.resolve("mine.yaml"), Manual.example("override"));
    Agent agent =
        Agent.with(Manual.example("walk") + "ifAlias.1 =; ifCounterDiscontinuityTime.1 = 5");
    String state = "/interfaces/interface[name=FastEthernet0/0]/state/";

    assertThat(agent.poll(Mappings.load(Mibs.builtIn(), List.of(dir)), "/interfaces").leaves())
        .containsEntry(state + "oper-status", "UP")
        .doesNotContainKeys(state + "description", state + "counters/last-clear");
  }

  @Test
  void theTrapRuleIsTheBuiltInOne() throws IOException {
    assertThat(Loaded.alone(Manual.example("trap")).rules())
        .hasSize(1)
        .isSubsetOf(Loaded.BUILT_IN.rules());
  }

  @Test
  void everyReasonForADropIsExplained() throws IOException {
    for (Drop.Reason reason : Drop.Reason.values()) {
      assertThat(Manual.text().contains("| `" + reason + "` |")).as("%s", reason).isTrue();
    }
  }
}
