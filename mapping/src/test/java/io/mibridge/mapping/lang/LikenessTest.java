package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class LikenessTest {
  private static final String MODEL =
      """
      mibs: [IF-MIB]
      mappings:
        in:
          list: /t/row[i]
          model: test
          rows: ifEntry
          where: {ifIndex: 1}
          keys: {i: ifIndex}
          leaves: {s/ifInOctets: ifInOctets, s/errors: ifInErrors, s/discards: ifInDiscards}
      """;

  @Test
  void aCopyIsRenamedByTheFirstRuleThatFitsAndThenChanged() {
    Mappings mappings =
        Loaded.alone(
            MODEL,
            """
            like: 1.yaml
            rename: {in: out, ifInErrors: ifMtu, ifIn*: ifOut*, ifIndex: never}
            mappings:
              out: {where: {ifIndex: 2}, keys: {i: ifIndex}, leaves: {s/discards: omit}}
            """);
    Agent agent =
        Agent.with(
            "ifInOctets.1 = 1; ifOutOctets.2 = 2; ifMtu.2 = 3; ifOutErrors.2 = 4; ifOutDiscards.2 = 5");

    assertThat(agent.poll(mappings, "/t/row/s").leaves())
        .hasSize(3)
        .containsEntry("/t/row[i=1]/s/ifInOctets", "1")
        .containsEntry("/t/row[i=2]/s/ifInOctets", "2")
        .containsEntry("/t/row[i=2]/s/errors", "3");
  }

  @Test
  void anUnknownModelIsNamed() {
    assertThatThrownBy(() -> Loaded.alone(MODEL, "like: 1.yml"))
        .hasMessageContaining("2.yaml:1: no file '1.yml'")
        .hasMessageContaining("'1.yaml'");
  }

  @Test
  void renameNeedsLike() {
    assertThatThrownBy(() -> Loaded.alone("rename: {a: b}"))
        .hasMessageContaining("1.yaml:1: 'rename' needs 'like'");
  }
}
