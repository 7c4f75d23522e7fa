package io.mibridge.gateway.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.lang.Mappings;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Mibs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MappingDraftTest {
  @Test
  void theDraftOfEveryBuiltInTableCompiles(@TempDir Path dir) throws IOException {
    MibCatalog catalog = Mibs.builtIn();
    Set<String> names = new HashSet<>();
    for (String module : catalog.moduleNames()) {
      for (MibObject row : Objects.requireNonNull(catalog.module(module)).objects()) {
        // A draft MIB and its RFC have tables of one name, whose lists would clash.
        if (row.kind() == MibObject.Kind.ROW
            && !catalog.isSecret(row.oid())
            && names.add(row.name().toLowerCase(Locale.ROOT))) {
          Files.writeString(
              dir.resolve(row.name() + ".yaml"), MappingDraft.of(row.qualifiedName(), catalog));
        }
      }
    }

    assertThat(Mappings.load(catalog, List.of(dir)).topNames())
        .filteredOn(top -> top.endsWith("-table"))
        .hasSize(names.size())
        .contains("if-stack-table");
  }
}
