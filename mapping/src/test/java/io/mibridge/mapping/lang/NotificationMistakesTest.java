package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotificationMistakesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {where: {ifName: {from: ifDescr}}}                          | needs 'rows'
          {rows: ifEntry, where: {ifNumber: {from: ifDescr}}}         | is not a column of ifEntry
          {rows: ifEntry, where: {ifName: {from: ifDscr}}}            | did you mean 'ifDescr'
          {rows: ifEntry, where: {ifName: {from: ifTable}}}           | is not a scalar or a column
          {rows: ifEntry, where: {ifName: {from: ifDescr, bytes: 0}}} | must be a number from 1
          {rows: ifEntry, when: {ifAdminStatus: dwn}}                 | ifAdminStatus cannot be 'dwn'
          {rows: ifEntry, also: {rows: ifXEntry, reread: all}}        | reread
          """)
  void aMistakeIsNamed(String rule, String message) {
    assertThatThrownBy(() -> Loaded.alone("mibs: [IF-MIB]\nnotifications:\n  linkDown: " + rule))
        .hasMessageContaining(message);
  }
}
