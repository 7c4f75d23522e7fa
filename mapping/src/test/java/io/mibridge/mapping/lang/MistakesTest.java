package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.text.InvalidInputException;
import io.mibridge.mapping.text.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistakesTest {
  @Test
  void everyMistakeIsReportedOnceWithItsFileLineAndNearestName() {
    String first =
        """
        mibs: [IF-MIB]
        list: /interfaces/interface[name]
        rows: ifEntry
        keys: {name: ifNmae}
        leaves:
          state/oper-stats: ifOperStatus
          state/mtu: {from: ifMtu, excpt: 0}
          state/admin-status: {from: ifAdminStatus, enum: {up: UPP}}
        """;

    assertThat(problems(() -> Loaded.alone(first, "\nmibs: [IF-MIBB]")))
        .map(
            it ->
                it.file()
                    + ":"
                    + it.line()
                    + " "
                    + it.message().replaceAll(".*mean '(.*?)'.*", "$1"))
        .containsExactly(
            "1.yaml:4 ifName",
            "1.yaml:6 oper-status",
            "1.yaml:7 except",
            "1.yaml:8 UP",
            "2.yaml:2 IF-MIB");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          lable                                          | did you mean 'label'?
          ifEntry                                        | is a row and has no value
          entPhysicalName                                | pick its row with 'at' or 'via'
          entLogicalCommunity                            | holds a key or password
          [ifName]                                       | expected a MIB object's name
          {from: ifName, value: 1}                       | needs exactly one of
          {value: 1, at: ifIndex}                        | 'at' does not go with 'value'
          {value: 1}                                     | add one, as in 'type: uint32'
          {from: ifMtu, type: float}                     | unknown type 'float'
          {from: sysName, at: ifIndex}                   | is a scalar
          {from: ifName, at: [ifIndex, ifIndex]}         | needs one value for each of [ifIndex]
          {from: ifName, as: mac}                        | no converter 'mac'
          {from: ifName, as: hex, octets: 1}             | 'octets' is [first, count]
          {from: label, as: hex}                         | not a named value
          {from: ifOperStatus, except: dormnt}           | did you mean 'dormant'?
          {from: ifOperStatus, enum: shrt}               | did you mean 'short'?
          {from: ifMtu, valid: 1}                        | 'valid' is [lowest, highest]
          {from: ifMtu, scale: 0}                        | cannot be 0
          {from: ifMtu, scale: ten}                      | expected a number
          {from: ifName, match: "("}                     | not a regular expression
          {from: ifMtu, time: agoo}                      | did you mean 'ago'?
          {from: ifMtu, writable: true}                  | none of this leaf's objects writable
          {from: ifMtu, mode: fast}                      | 'fast' is not one of
          {counter: [ifHCInOctets]}                      | the 64-bit column, the 32-bit column
          {first-of: []}                                 | the list is empty
          {if: {}, then: ifName}                         | expected a condition
          {if: {equal: [ifMtu]}}                         | a list of two values
          {if: {ifMtu: 1}, else: ifName}                 | missing key 'then'
          {find: ifName, get: ifName}                    | did you mean 'ifXEntry'?
          {find: ifEntry}                                | missing key 'get'
          """)
  void inALeaf(String expression, String message) {
    assertThat(problems(() -> Loaded.leaf(expression)))
        .singleElement()
        .satisfies(problem -> assertThat(problem.message()).contains(message))
        .returns(9, Problem::line);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          format: 2                                                  | reads format 1, not '2'
          mapings: {}                                                | did you mean 'mappings'?
          rows: ifEntry                                              | either 'list' or 'container'
          container: /sistem                                         | did you mean 'system'?
          list: /system                                              | is not a list
          list: "/interfaces/interface[id]"                          | the keys of 'interface'
          list: "/interfaces/interface[name]"                        | where 'name' of interface comes from
          container: /system, keys: {x: ifNumber}                    | no open key 'x'
          container: /system, leaves: {state: ifNumber}              | is not a leaf
          container: /system, leaves: {state/up-time: {value: x}}    | 'x' does not fit up-time
          container: /system, leaves: {state/up-time: {each: [ifNumber]}} | holds one value
          container: /system, leaves: {state/hostname: {from: "SNMPv2-MIB::sysName", writable: true}} | is state
          extends: nothing                                           | no mapping 'nothing'
          container: /system, profile: acme                          | no profile 'acme'
          profiles: {a: {extends: b}, b: {extends: a}}               | extends itself
          tables: {ifEntry: {values: {a: b, b: a}}}                  | is defined by itself
          tables: {ifEntry: {slow: ifNumber}}                        | is not a column of ifEntry
          notifications: {ifName: {}}                                | is not a notification
          notifications: {linkUp: {proves: {ifOperStatus: up}}}      | 'proves' needs 'rows'
          notifications: {linkUp: {rows: ifEntry, proves: {ifOperStatus: upp}}} | did you mean 'up'?
          """)
  void inAFile(String keys, String message) {
    assertThat(problems(() -> Loaded.alone("{mibs: IF-MIB, " + keys + "}")))
        .anySatisfy(problem -> assertThat(problem.message()).contains(message));
  }

  @Test
  void aChainOfNamedValuesTooLongToFollowIsAMistake() {
    String chain =
        IntStream.range(0, 5000)
            .mapToObj(i -> "v" + i + ": v" + (i + 1))
            .collect(
                Collectors.joining(
                    ", ", "tables: {'IF-MIB::ifEntry': {values: {", ", v5000: ifMtu}}}"));

    assertThat(problems(() -> Loaded.alone(chain)).get(0).message()).contains("named values");
  }

  @Test
  void aMissingFolderIsNamed(@TempDir Path dir) {
    Path missing = dir.resolve("missing");

    assertThat(problems(() -> Mappings.load(Mibs.builtIn(), List.of(missing))))
        .containsExactly(new Problem(missing.toString(), 0, "no such folder"));
  }

  private static List<Problem> problems(Runnable load) {
    InvalidInputException thrown = catchThrowableOfType(InvalidInputException.class, load::run);
    assertThat(thrown).as("the loader's complaint").isNotNull();
    return thrown.problems();
  }
}
