package io.mibridge.mapping.smi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OidComparisonTest {
  private final Random random = new Random(1);

  @Test
  void itsLoopsAgreeWithArrays() {
    for (int i = 0; i < 5000; i++) {
      int[] a = someArcs();
      int[] b = someArcs();
      int from = random.nextInt(a.length + 1);

      assertThat(Integer.signum(Oid.of(a).compareTo(Oid.of(b))))
          .isEqualTo(Integer.signum(Arrays.compareUnsigned(a, b)));
      assertThat(Oid.of(a).startsWith(Oid.of(b)))
          .isEqualTo(a.length >= b.length && Arrays.equals(Arrays.copyOf(a, b.length), b));
      assertThat(Oid.of(a).continuesWith(from, Oid.of(b)))
          .isEqualTo(Arrays.equals(Arrays.copyOfRange(a, from, a.length), b));
    }
  }

  private int[] someArcs() {
    return random.ints(random.nextInt(4), -1, 2).toArray();
  }
}
