package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.data.DeviceTraits;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.schema.DataPath;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How rows become entries, and how mappings, profiles and folders combine. */
class StructureTest {
  private static final String BASE =
      """
      profiles:
        acme: {sys-object-id: 1.3.6.1.4.1.99}
        acme-core: {sys-object-id: 1.3.6.1.4.1.99.7, extends: acme}
      mappings:
        base:
          list: /t/row[name]
          model: test
          rows: IF-MIB::ifEntry
          keys: {name: ifDescr}
          leaves: {a: ifMtu, b: ifAlias}
      """;

  private final Agent agent =
      Agent.with(
          """
          sysObjectID.0 = 1.3.6.1.4.1.99.7.1; sysUpTime.0 = 1
          ifDescr.1 = x; ifMtu.1 = 1500; ifAlias.1 = first; ifSpeed.1 = 10; ifType.1 = other
          ifDescr.2 = y; ifMtu.2 = 9000; ifSpeed.2 = 20; ifType.2 = mpls
          """);

  @Test
  void aRowWithNoKeyOrWithAnothersIsCounted() {
    Poll poll =
        agent.put("ifDescr.3 = x; ifMtu.3 = 1; ifMtu.4 = 2").poll(Loaded.alone(BASE), "/t/row/a");

    assertThat(poll.rows()).containsExactly("x: 1500", "y: 9000");
    assertThat(poll.drops()).containsExactly("duplicate-key", "no-key");
  }

  @Test
  void anIndexMustBeConsumedUnlessTheTableAllowsMore() {
    String file =
        """
        mibs: [IP-MIB]
        tables: {ipAddrEntry: {trailing-arcs: %s}}
        list: /t/row[ip]
        model: test
        rows: ipAddrEntry
        keys: {ip: ipAdEntAddr}
        leaves: {v: ipAdEntIfIndex}
        """;
    agent.put("ipAdEntIfIndex.10.0.0.1.77 = 3");

    assertThat(agent.poll(Loaded.alone(file.formatted(false)), "/t").drops())
        .containsExactly("bad-index");
    assertThat(agent.poll(Loaded.alone(file.formatted(true)), "/t/row/v").rows())
        .containsExactly("10.0.0.1: 3");
  }

  @Test
  void whereLeavesOutRowsAndWhenLeavesOutDevices() {
    assertThat(extended("where: {ifType: mpls}", "a")).containsExactly("y: 9000");
    assertThat(extended("when: {has: SNMPv2-MIB::sysName}", "a")).isEmpty();
    assertThat(extended("enabled: false", "a")).isEmpty();
  }

  @Test
  void anExtensionReplacesAddsAndOmitsSingleLeaves() {
    String leaves = "leaves: {a: ifSpeed, c: ifType}";

    assertThat(extended(leaves, "a")).containsExactly("x: 10", "y: 20");
    assertThat(extended(leaves, "b")).containsExactly("x: first");
    assertThat(extended(leaves, "c")).containsExactly("x: other", "y: mpls");
    assertThat(agent.poll(Loaded.alone(BASE, "{extends: base, leaves: {b: omit}}"), "/t").leaves())
        .containsKey("/t/row[name=x]/a")
        .doesNotContainKey("/t/row[name=x]/b");
  }

  @Test
  void twoTablesMergeByKeyAndThePriorityDecidesEachLeaf() {
    String other =
        """
        list: /t/row[name]
        rows: ENTITY-MIB::entPhysicalEntry
        model: test
        priority: %d
        keys: {name: entPhysicalName}
        leaves: {b: entPhysicalAlias}
        """;
    agent.put(
        "entPhysicalName.7 = x; entPhysicalAlias.7 = p; entPhysicalName.8 = y; entPhysicalAlias.8 = q");

    assertThat(agent.poll(Loaded.alone(BASE, other.formatted(-1)), "/t/row/b").rows())
        .containsExactly("x: first", "y: q");
    assertThat(agent.poll(Loaded.alone(BASE, other.formatted(0)), "/t/row/b").rows())
        .containsExactly("x: p", "y: q");
  }

  @Test
  void mergedRowsAddUpTheirLeafLists() {
    Mappings merged =
        Loaded.alone(
            """
            {list: "/t/row[i]", model: test, rows: "IP-MIB::ipAddrEntry", merge-rows: true,
             keys: {i: ipAdEntIfIndex}, leaves: {v: {each: [ipAdEntAddr], type: string}}}
            """);
    agent.put("ipAdEntIfIndex.10.0.0.1 = 1; ipAdEntIfIndex.10.0.0.2 = 1");

    assertThat(agent.poll(merged, "/t/row/v").rows()).containsExactly("1: 10.0.0.1 10.0.0.2");
  }

  @Test
  void anEntryWithAFixedKeyExistsOnlyWhereOneOfItsLeavesDoes() {
    Mappings nested =
        Loaded.alone(BASE, "{extends: base, leaves: {'note[kind=alias]/v': ifAlias}}");

    assertThat(agent.poll(nested, "/t/row/note").leaves())
        .containsOnlyKeys(
            "/t/row[name=x]/note[kind=alias]/kind", "/t/row[name=x]/note[kind=alias]/v");
  }

  @Test
  void theNearestProfileWinsAndATargetMayNameAnother() {
    Mappings vendors =
        Loaded.alone(
            BASE
                + """
                    acme: {extends: base, profile: acme, leaves: {a: ifSpeed, b: {value: any}}}
                    core: {extends: base, profile: acme-core, leaves: {b: {value: core}}}
                  """);

    assertThat(agent.poll(vendors, "/t/row[name=x]").values()).containsExactly("10", "core", "x");
    assertThat(agent.configured(profile("acme")).poll(vendors, "/t/row[name=x]").values())
        .containsExactly("10", "any", "x");
    assertThat(agent.configured(profile("generic")).poll(vendors, "/t/row[name=x]").values())
        .containsExactly("1500", "first", "x");
  }

  @Test
  void eachContextIsANetworkInstance() {
    Mappings instances =
        Loaded.alone(
            """
            {list: "/t/row[instance][i]", model: test, rows: "IF-MIB::ifEntry",
             keys: {instance: {gateway: network-instance}, i: ifIndex}, leaves: {v: ifAlias}}
            """);
    agent
        .put("vrf-blue", "ifAlias.9 = ninth")
        .configured(new DeviceTraits(null, Map.of("blue", "vrf-blue"), StandardCharsets.UTF_8));

    assertThat(agent.poll(instances, "/t/row/v").rows())
        .containsExactly("1 DEFAULT: first", "9 blue: ninth");
  }

  @Test
  void aFolderOverridesABuiltInLeafAndTheLaterFolderWins(@TempDir Path dir) throws IOException {
    Path early = Files.createDirectories(dir.resolve("early"));
    Path late = Files.createDirectories(dir.resolve("late/..hidden")).resolveSibling("");
    Files.writeString(
        early.resolve("a.yaml"),
        "{extends: interfaces, leaves: {config/description: ifDescr, config/mtu: {value: 1}}}");
    Files.writeString(
        late.resolve("b.yml"), "{extends: interfaces, leaves: {config/mtu: ifSpeed}}");
    Files.writeString(late.resolve("..hidden/b.yml"), "not: [valid");
    Mappings mappings = Mappings.load(Mibs.builtIn(), List.of(early, late));

    assertThat(agent.poll(mappings, "/interfaces/interface[name=x]/state").leaves())
        .containsEntry("/interfaces/interface[name=x]/state/description", "x")
        .containsEntry("/interfaces/interface[name=x]/state/mtu", "10")
        .containsEntry("/interfaces/interface[name=x]/state/type", "other");
  }

  @Test
  void aFolderRenamesInterfacesEverywhereThroughTheNamedValue(@TempDir Path dir)
      throws IOException {
    Files.writeString(
        dir.resolve("names.yaml"),
        "tables: {'IF-MIB::ifEntry': {values: {interface-name: {format: 'port{ifIndex}'}}}}");
    Mappings mappings = Mappings.load(Mibs.builtIn(), List.of(dir));
    agent.put("ipAdEntIfIndex.10.0.0.1 = 2");

    assertThat(agent.poll(mappings, "/interfaces/.../address/ip").rows())
        .containsExactly("port2 0 10.0.0.1: 10.0.0.1");
  }

  @Test
  void countersAreSampledUnlessTheModeSaysOtherwise() {
    assertThat(isSampled("ifInErrors")).isTrue();
    assertThat(isSampled("ifMtu")).isFalse();
    assertThat(isSampled("{from: ifMtu, mode: sample}")).isTrue();
    assertThat(isSampled("{from: ifInErrors, mode: on-change}")).isFalse();
  }

  private static boolean isSampled(String expression) {
    Mappings mappings = Loaded.leaf(expression);
    return mappings.isSampled(
        PathMatcher.match(mappings, DataPath.parse("/t/row/v"), 9).get(0).leaf());
  }

  private List<String> extended(String extension, String leaf) {
    return agent.poll(Loaded.alone(BASE, "extends: base\n" + extension), "/t/row/" + leaf).rows();
  }

  private static DeviceTraits profile(String name) {
    return new DeviceTraits(name, Map.of(), StandardCharsets.UTF_8);
  }
}
