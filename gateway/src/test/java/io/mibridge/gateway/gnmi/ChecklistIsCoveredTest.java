package io.mibridge.gateway.gnmi;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChecklistIsCoveredTest {
  /** Rule 2.7.3/1 is about Set, and is tested with it. */
  private static final Pattern RULE =
      Pattern.compile("(?m)^- (?!2\\.7\\.3/)((?:2\\.[\\d.]+|P|3\\.[235][\\d.]*|X|Depth)/\\d+) ");

  @Test
  void eachRuleOfReadingHasATestOfItsName() throws IOException {
    List<String> rules =
        RULE.matcher(Files.readString(Outside.shared("gnmi/checklist.md")))
            .results()
            .map(it -> "rule_" + it.group(1).replaceAll("[./]", "_"))
            .toList();

    assertThat(
            Stream.of(
                    MessageRulesTest.class,
                    GetRulesTest.class,
                    SubscribeRulesTest.class,
                    StreamRulesTest.class)
                .flatMap(tests -> Arrays.stream(tests.getDeclaredMethods()))
                .filter(method -> method.isAnnotationPresent(Test.class))
                .map(Method::getName)
                .filter(name -> name.startsWith("rule_")))
        .containsExactlyInAnyOrderElementsOf(rules);
  }
}
