package io.mibridge.mapping.write;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibridge.mapping.lang.Mappings;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.text.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WriteRulesTest {
  @Test
  void eachMistakeIsNamedWithItsLine(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("w.yaml"),
        """
        mibs: [TE-MIB, IF-MIB]
        writes:
          teTunnelEntry: {next-index: {teTunnelName: teNextTunnelIndex}}
          tePathEntry: {owns: {tePathName: tePathHopEntry}}
          teAdminGroupEntry: {part-of: tePathEntry}
          ifMtu: {effect: action}
          ifAlias: {effect: disruptiv}
        mappings:
          ports: {model: m, list: "/ports/port[n]", rows: ifEntry, keys: {n: ifIndex}, create: true}
          groups:
            model: m
            list: /groups/group[n]
            rows: teAdminGroupEntry
            keys: {n: teAdminGroupNumber}
            create: {set: {teAdminGroupName: ""}}
            leaves:
              name: {from: teAdminGroupName, omitted: keep}
          paths:
            model: m
            list: /paths/path[n]
            rows: tePathEntry
            keys: {n: tePathIndex}
            leaves:
              route: {from: tePathConfiguredRoute, writable: true, refers: {by: tePathConfiguredRoute, to: routes, key: n}}
        """);

    assertThatThrownBy(() -> Mappings.load(Mibs.builtIn(), List.of(folder)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(
            "w.yaml:3: teTunnelName is not a number in the index",
            "w.yaml:4: tePathName is neither a number nor a RowPointer",
            "w.yaml:5: the index of teAdminGroupEntry cannot start",
            "w.yaml:6: ifMtu is not a writable object",
            "w.yaml:7: 'disruptiv' is not one of",
            "w.yaml:9: this needs a list whose rows have a RowStatus",
            "w.yaml:15: teAdminGroupName cannot take this value",
            "w.yaml:17: [unset, omitted, refers] need 'writable'",
            "w.yaml:24: no mapping 'routes'");
  }
}
