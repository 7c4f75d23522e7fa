package io.mibridge.gateway.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.mibridge.gateway.snmp.Credentials.AuthProtocol;
import io.mibridge.gateway.snmp.Credentials.PrivacyProtocol;
import io.mibridge.gateway.snmp.Credentials.Version;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingsTest {
  @ParameterizedTest
  @CsvSource({"1,V1", "2,V2C", "2c,V2C", "SNMPv2c,V2C", "V3,V3"})
  void versions(String text, Version version) {
    assertThat(Spellings.version(text)).isEqualTo(version);
  }

  @ParameterizedTest
  @CsvSource({"md5,MD5", "SHA,SHA", "sha-1,SHA", "SHA224,SHA_224", "SHA-512,SHA_512"})
  void authProtocols(String text, AuthProtocol protocol) {
    assertThat(Spellings.authProtocol(text)).isEqualTo(protocol);
  }

  @ParameterizedTest
  @CsvSource({
    "des,DES",
    "AES,AES_128",
    "AES192,AES_192",
    "AES192C,AES_192_C",
    "AES-256-C,AES_256_C"
  })
  void privacyProtocols(String text, PrivacyProtocol protocol) {
    assertThat(Spellings.privacyProtocol(text)).isEqualTo(protocol);
  }

  @ParameterizedTest
  @CsvSource({"500ms,PT0.5S", "2 s,PT2S", "1m30s,PT90S", "5min,PT5M", "1.5h,PT90M", "1d,PT24H"})
  void durations(String text, Duration duration) {
    assertThat(Spellings.duration(text)).isEqualTo(duration);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "2", "-1s", "1m30", "s", "1,5s", "999999999d", "x1s"})
  void badDurations(String text) {
    assertThatIllegalArgumentException().isThrownBy(() -> Spellings.duration(text));
  }

  @ParameterizedTest
  @CsvSource({
    "r1.example,r1.example,", "192.0.2.1:1161,192.0.2.1,1161", "udp://r1:161,r1,161", "udp:r1,r1,",
    "udp:161,udp,161", "2001:db8::1,2001:db8::1,", "[::1]:162,::1,162", "fe80::1%eth0,fe80::1%eth0,"
  })
  void addresses(String text, String host, Integer port) {
    assertThat(Endpoint.parse(text)).isEqualTo(new Endpoint(host, port));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ":161",
        "r1:0",
        "r1:65536",
        "r1:x",
        "tcp://r1",
        "10.1",
        "010.0.0.1",
        "192.0.2.256",
        "192.0.2.1/24",
        "a b",
        "[r1]",
        "1::2::3"
      })
  void badAddresses(String text) {
    assertThatIllegalArgumentException().isThrownBy(() -> Endpoint.parse(text));
  }

  @Test
  void readsAHashThatPythonMade() {
    PasswordHash hash =
        PasswordHash.parse(
            "pbkdf2-sha256.1000.8PHy8_T19vf4-fr7_P3-_w.JwgcbJZlHBoE0uPBMy9SZsCsIJXsYLx_8XwH97PVwMU");

    assertThat(hash.matches("correct horse")).isTrue();
    assertThat(hash.matches("correct horse ")).isFalse();
    assertThat(PasswordHash.parse(hash.encoded())).isEqualTo(hash);
  }
}
