package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each source, step and condition. A case is an expression, its value in row 1, and its drop. */
class ExpressionsTest {
  private static final String DEVICE =
      """
      sysName.0 = core-1
      ifDescr.1 = Gi0/1; ifType.1 = ethernetCsmacd; ifMtu.1 = 1500; ifOperStatus.1 = up
      ifAlias.1 =; ifSpecific.1 = 1.3.6.1.2.1.2.2.1.1.2; ifInErrors.1 = 2; ifOutErrors.1 = 5
      ifInDiscards.1 = garbled; ifOutDiscards.1 = 0x3432; ifOutQLen.1 = 0xff; ifAdminStatus.1 = 9
      ifHCInOctets.1 = 18446744073709551615; ifInOctets.1 = 7; ifOutOctets.1 = 8
      ifDescr.2 = Gi0/2; ifType.2 = other
      ipAdEntIfIndex.10.0.0.1 = 1; ipAdEntIfIndex.10.0.0.2 = 1; ipAdEntIfIndex.10.0.0.3 = 2
      lldpLocSysCapEnabled.0 = 0x28
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ifDescr                                                    | Gi0/1 |
          IF-MIB::ifMtu                                              | 1500 |
          ifOperStatus                                               | up |
          ifAdminStatus                                              | 9 |
          ifIndex                                                    | 1 |
          sysName                                                    | core-1 |
          label                                                      | Gi0/1 |
          lldpLocSysCapEnabled                                       | bridge router |
          ifName                                                     | |
          ifInDiscards                                               | | unreadable
          ifOutDiscards                                              | 42 |
          ifOutQLen                                                  | | wrong-type
          {from: ifMtu, type: uint8}                                 | | does-not-fit
          {value: 3, type: uint8}                                    | 3 |
          {first-of: [ifName, {from: ifAlias, except: ""}, ifDescr]} | Gi0/1 |
          {counter: [ifHCInOctets, ifInOctets]}                      | 18446744073709551615 |
          {counter: [ifHCOutOctets, ifOutOctets]}                    | 8 |
          {format: "{sysName}:{ifDescr}!"}                           | core-1:Gi0/1! |
          {format: "{sysName}:{ifName}"}                             | |
          {sum: [ifInErrors, ifOutErrors], type: int8}               | 7 |
          {sum: [ifInErrors, ifInUcastPkts], type: int8}             | |
          {sum: [ifHCInOctets, ifInErrors], type: uint64}            | | does-not-fit
          {difference: [ifInErrors, ifOutErrors], type: int8}        | -3 |
          {product: [ifInErrors, ifOutErrors], type: int8}           | 10 |
          {each: [ifDescr, ifName, sysName], type: string}           | Gi0/1 core-1 |
          {if: {ifMtu: 1500}, then: ifDescr}                         | Gi0/1 |
          {if: {ifMtu: 9000}, then: ifDescr}                         | |
          {if: {ifMtu: 9000}, then: ifDescr, else: sysName}          | core-1 |
          {gateway: network-instance}                                | DEFAULT |
          """)
  void sources(String expression, String value, String drop) {
    check(expression, value, drop);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {from: ifDescr, at: ifInErrors}                            | Gi0/2 |
          {from: label, at: ifInErrors}                              | Gi0/2 |
          {from: ifDescr, at: ifOutErrors}                           | |
          {from: ifIndex, at: ifOutErrors}                           | |
          {from: ifDescr, via: ifSpecific}                           | Gi0/2 |
          {from: entPhysicalName, via: ifSpecific}                   | |
          {from: ipAdEntIfIndex, at: {value: 10.0.0.3}}              | 2 |
          {find: ipAddrEntry, on: {ipAdEntIfIndex: ifIndex}, get: ipAdEntAddr}              | 10.0.0.1 |
          {find: ipAddrTable, on: {ipAdEntIfIndex: ifIndex}, get: ipAdEntAddr, pick: last}  | 10.0.0.2 |
          {find: ipAddrEntry, on: {ipAdEntIfIndex: ifIndex}, get: ipAdEntAddr, pick: only}  | |
          {find: ipAddrEntry, on: {ipAdEntIfIndex: ifIndex}, get: ipAdEntAddr, pick: all}   | 10.0.0.1 10.0.0.2 |
          {find: ipAddrEntry, on: {ipAdEntIfIndex: ifMtu}, get: ipAdEntAddr, pick: count}   | 0 |
          {find: ipAddrEntry, where: {ipAdEntIfIndex: 2}, get: ipAdEntAddr, pick: only}     | 10.0.0.3 |
          """)
  void joins(String expression, String value, String drop) {
    check(expression, value, drop);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {from: ifMtu, except: [0, 1500]}                           | |
          {from: ifMtu, placeholder: 1500}                           | | placeholder
          {from: ifMtu, range: [1500, 1500]}                         | 1500 |
          {from: ifMtu, range: [0, 1499]}                            | |
          {from: ifMtu, valid: [0, 1499]}                            | | does-not-fit
          {from: ifDescr, match: 'Gi0/(.*)'}                         | 1 |
          {from: ifDescr, match: 'Gi.*'}                             | Gi0/1 |
          {from: ifDescr, match: Gi}                                 | |
          {from: ifOperStatus, enum: {up: true}, type: boolean}      | true |
          {from: ifOperStatus, enum: {down: x}, type: string}        | | does-not-fit
          {from: ifOperStatus, enum: short, type: string}            | U |
          {from: ifType, type: "enum(ETHERNET_CSMACD,OTHER)"}        | ETHERNET_CSMACD |
          {from: ifMtu, offset: -1, scale: 0.001, type: decimal64(1)} | 0.5 |
          {from: ifMtu, scale: 0.001, type: uint8}                   | | does-not-fit
          {from: ifDescr, scale: 2, type: uint8}                     | | wrong-type
          {from: ifMtu, exponent: ifInErrors, type: uint32}          | 150000 |
          {from: ifOperStatus, is: [up, testing]}                    | true |
          {from: lldpLocSysCapEnabled, is: telephone}                | false |
          {from: ifName, is: x}                                      | |
          """)
  void steps(String expression, String value, String drop) {
    check(expression, value, drop);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {ifOperStatus: [down, up], ifMtu: 1500}                    | true
          [{ifOperStatus: up}, {ifMtu: 9000}]                        | false
          {ifName: x}                                                | false
          {not: {ifName: x}}                                         | true
          {any: [{ifMtu: 9000}, {lldpLocSysCapEnabled: router}]}     | true
          {has: [ifDescr, ifName]}                                   | false
          {has-rows: [entPhysicalEntry, ipAddrEntry]}                | true
          {has-rows: entPhysicalEntry}                               | false
          {equal: [ifInErrors, {value: 2}]}                          | true
          {equal: [ifName, ifName]}                                  | false
          {test: {from: ifOperStatus, is: up}}                       | true
          """)
  void conditions(String condition, String holds) {
    check("{if: " + condition + "}", holds, "");
  }

  @Test
  void aNameIsUniqueAndThePreferredRowKeepsIt() {
    Mappings names = Loaded.leaf("{from: ifDescr, unique: {prefer: {ifType: ethernetCsmacd}}}");
    Agent agent =
        Agent.with(
            "ifDescr.1 = a; ifType.1 = mpls; ifDescr.2 = a; ifType.2 = ethernetCsmacd; ifDescr.3 = a#1");

    assertThat(agent.poll(names, "/t/row/v").rows()).containsExactly("1: a#1#1", "2: a", "3: a#1");
  }

  @Test
  void aRowKeepsItsNameWhileNamesakesComeAndGo() {
    Mappings names = Loaded.leaf("{from: ifDescr, unique: true}");
    Agent agent = Agent.with("ifDescr.5 = a");
    assertThat(agent.poll(names, "/t/row/v").rows()).containsExactly("5: a");

    agent.put("ifDescr.2 = a").expireCache();
    assertThat(agent.poll(names, "/t/row/v").rows()).containsExactly("2: a#2", "5: a");

    agent.put("ifDescr.5 = b").expireCache();
    assertThat(agent.poll(names, "/t/row/v").rows()).containsExactly("2: a#2", "5: b");
  }

  @Test
  void aWideCounterThatStaysAtZeroGivesWayToItsTwin() {
    Mappings counter = Loaded.leaf("{counter: [ifHCInUcastPkts, ifInUcastPkts]}");
    String stuck = "ifDescr.1 = a; ifHCInUcastPkts.1 = 0; ifInUcastPkts.1 = 9;";

    assertThat(Agent.with(stuck).poll(counter, "/t/row/v").rows()).containsExactly("1: 9");
    assertThat(Agent.with(stuck + "ifHCInUcastPkts.2 = 4").poll(counter, "/t/row/v").rows())
        .containsExactly("1: 0", "2: 4");
  }

  @Test
  void oneUnreadableWideCounterDoesNotSwitchToItsTwin() {
    Mappings counter = Loaded.leaf("{counter: [ifHCInOctets, ifInOctets]}");
    Agent agent = Agent.with("ifHCInOctets.1 = garbled; ifInOctets.1 = 9; ifHCInOctets.2 = 4");

    assertThat(agent.poll(counter, "/t/row/v").rows()).containsExactly("2: 4");
  }

  private static void check(String expression, String value, String drop) {
    Poll poll = Agent.with(DEVICE).poll(Loaded.leaf(expression), "/t/row[i=1]/v");

    assertThat(poll.values()).as("value").isEqualTo(listOf(value));
    assertThat(poll.drops()).as("drops").isEqualTo(listOf(drop));
  }

  private static List<String> listOf(String cell) {
    return cell == null || cell.isEmpty() ? List.of() : List.of(cell);
  }
}
