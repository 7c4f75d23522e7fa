package io.mibridge.gateway.snmp.wire;

import static org.assertj.core.api.Assertions.assertThatCode;

import io.mibridge.mapping.smi.Octets;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Keeps the fuzz target working, on seeded damage to its valid inputs. */
class PacketFuzzerTest {
  @Test
  void damagedPacketsEndCleanly() {
    Random random = new Random(161);
    for (byte[] seed : PacketFuzzer.seeds()) {
      run(seed);
      for (int i = 0; i < 5; i++) {
        byte[] damaged = seed.clone();
        damaged[2 + random.nextInt(seed.length - 2)] = (byte) random.nextInt();
        run(damaged);
      }
      run(Arrays.copyOf(seed, random.nextInt(seed.length)));
    }
  }

  private static void run(byte[] input) {
    assertThatCode(() -> PacketFuzzer.fuzzerTestOneInput(input))
        .as("%s", Octets.of(input))
        .doesNotThrowAnyException();
  }
}
