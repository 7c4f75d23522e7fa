package io.mibridge.mapping.lang;

import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.text.Problems;
import io.mibridge.mapping.text.YamlReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Mappings for tests. */
final class Loaded {
  static final Mappings BUILT_IN = Mappings.load(Mibs.builtIn(), List.of());

  private Loaded() {}

  /** Only these files, named 1.yaml and so on, each as if from a folder of its own. */
  static Mappings alone(String... texts) {
    Problems problems = new Problems();
    List<MappingFile> files = new ArrayList<>();
    for (int i = 0; i < texts.length; i++) {
      byte[] bytes = texts[i].getBytes(StandardCharsets.UTF_8);
      MappingFile.add(files, YamlReader.read((i + 1) + ".yaml", bytes, problems), i);
    }
    return Mappings.compile(files, Mibs.builtIn(), problems);
  }

  /** One expression on the rows of ifTable, served as {@code /t/row[i]/v}. */
  static Mappings leaf(String expression) {
    return alone(
        """
        mibs: [IF-MIB, IP-MIB, SNMPv2-MIB, ENTITY-MIB, LLDP-MIB]
        enums: {short: {up: U, down: D, neverInThisMib: N}}
        tables: {ifEntry: {exists: ifDescr, slow: [ifDescr, ifType], values: {label: ifDescr}}}
        list: /t/row[i]
        model: test
        rows: ifEntry
        keys: {i: ifIndex}
        leaves:
          v: %s
        """
            .formatted(expression));
  }
}
