package io.mibridge.mapping.lang;

import io.mibridge.mapping.text.InvalidInputException;
import java.nio.charset.StandardCharsets;

/**
 * For {@code lab/fuzz.sh}: a mapping file either loads or is refused with a list of problems, and
 * what loads can be evaluated.
 */
public final class MappingFuzzer {
  private static final String DEVICE =
      """
      sysObjectID.0 = 1.3.6.1.4.1.9.1; sysUpTime.0 = 100; sysName.0 = r1
      ifDescr.1 = eth1; ifName.1 = eth1; ifType.1 = 6; ifMtu.1 = -1; ifOperStatus.1 = 1
      ifPhysAddress.1 = 0x020000000001; ifHCInOctets.1 = 18446744073709551615; ifInOctets.1 = 1
      ifLastChange.1 = 5; ifSpecific.1 = 1.3.6.1.2.1.2.2.1.1.2; ifDescr.2 = eth1; ifMtu.2 = 0x00
      ipAdEntIfIndex.10.0.0.1 = 1; ipAdEntIfIndex.10.0.0 = 2; lldpLocSysCapEnabled.0 = 0x28
      """;

  private MappingFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Mappings mappings;
    try {
      mappings = Loaded.alone(new String(input, StandardCharsets.UTF_8));
    } catch (InvalidInputException refused) {
      if (refused.problems().isEmpty()) {
        throw new AssertionError("refused with no reason", refused);
      }
      return;
    }
    if (!mappings.topNames().isEmpty()) {
      Agent.with(DEVICE).poll(mappings, "/");
    }
  }
}
