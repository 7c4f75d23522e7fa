package io.mibridge.gateway.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Credentials.Version;
import io.mibridge.gateway.snmp.Secret;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Reads one entry of {@code credentials}. Nothing has a default: no "public", no MD5. */
final class CredentialsReader {
  private CredentialsReader() {}

  static Optional<Credentials> read(Setting setting) {
    Setting entry = setting.sensitive().allowing(Keys.CREDENTIALS);
    return entry
        .require("version")
        .as(Spellings::version)
        .flatMap(version -> version == Version.V3 ? usm(entry) : community(entry, version));
  }

  private static Optional<Credentials> community(Setting entry, Version version) {
    refuse(entry, Keys.USM, "only version v3 has this");
    Optional<Secret> write = entry.secret("write-community", Secret::new);
    Optional<Secret> trap = entry.secret("trap-community", Secret::new);
    return entry
        .requireSecret("community", Secret::new)
        .map(
            read ->
                new Credentials.Community(version, read, write.orElse(read), trap.orElse(read)));
  }

  private static Optional<Credentials> usm(Setting entry) {
    refuse(entry, Keys.COMMUNITIES, "version v3 has a user, not a community");
    if (entry.get("privacy").isPresent() && !entry.get("auth").isPresent()) {
      entry.get("privacy").problem("SNMPv3 has no privacy without 'auth'");
    }
    Optional<Credentials.Auth> auth =
        key(entry.get("auth"), Spellings::authProtocol, Credentials.Auth::new);
    Optional<Credentials.Privacy> privacy =
        key(entry.get("privacy"), Spellings::privacyProtocol, Credentials.Privacy::new);
    return entry
        .require("user")
        .as(CredentialsReader::userName)
        .map(user -> new Credentials.Usm(user, auth.orElse(null), privacy.orElse(null)));
  }

  private static <P, K> Optional<K> key(
      Setting section, Function<String, P> spelling, BiFunction<P, Secret, K> make) {
    Optional<P> protocol = section.allowing(Keys.USM_KEY).require("protocol").as(spelling);
    return section
        .requireSecret("password", CredentialsReader::password)
        .flatMap(password -> protocol.map(chosen -> make.apply(chosen, password)));
  }

  private static String userName(String text) {
    if (text.getBytes(UTF_8).length > 32) {
      throw new IllegalArgumentException("an SNMPv3 user name has at most 32 bytes");
    }
    return text;
  }

  // RFC 3414, section 11.2.
  private static Secret password(String text) {
    if (text.getBytes(UTF_8).length < 8) {
      throw new IllegalArgumentException("an SNMPv3 password has at least 8 characters");
    }
    return new Secret(text);
  }

  private static void refuse(Setting entry, List<String> keys, String why) {
    keys.stream().map(entry::get).filter(Setting::isPresent).forEach(key -> key.problem(why));
  }
}
