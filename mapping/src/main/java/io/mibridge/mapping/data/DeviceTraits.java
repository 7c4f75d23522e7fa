package io.mibridge.mapping.data;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a target's configuration tells its mappings.
 *
 * @param profile null to choose it by sysObjectID
 * @param contexts the SNMP context of each network instance
 * @param charset for text that is not UTF-8
 */
public record DeviceTraits(
    @Nullable String profile, Map<String, String> contexts, Charset charset) {
  public static final DeviceTraits DEFAULTS =
      new DeviceTraits(null, Map.of(), StandardCharsets.ISO_8859_1);
}
