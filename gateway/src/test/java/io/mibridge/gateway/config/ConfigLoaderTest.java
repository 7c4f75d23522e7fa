package io.mibridge.gateway.config;

import static io.mibridge.gateway.config.Configs.HEAD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Secret;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigLoaderTest {
  private static final Credentials LAB = community("public");

  @TempDir Path dir;

  @Test
  void fillsInDefaults() {
    GatewayConfig config = load(HEAD + "targets: {r1: {address: 192.0.2.1, credentials: lab}}");

    assertThat(config)
        .isEqualTo(
            GatewayConfig.of(
                GnmiConfig.insecure(new InetSocketAddress(InetAddress.getLoopbackAddress(), 9339)),
                null,
                null,
                dir.resolve("state"),
                List.of(TargetConfig.builder("r1", "192.0.2.1", LAB).build())));
    TargetConfig target = config.targets().get("r1");
    assertThat(target.port()).isEqualTo(161);
    assertThat(target.writable()).isFalse();
  }

  @Test
  void readsEveryKeyOfATarget() {
    GatewayConfig config =
        load(
            HEAD
                + """
            targets:
              r1:
                address: udp6:[2001:db8::1]:1161
                credentials: old
                trap-credentials: lab
                writable: yes
                timeout: 1.5s
                retries: 3
                reconcile-interval: 1h30m
                listen: 127.0.0.1:9400
                profile: junos
                trap-sources: [192.0.2.9]
                engine-id: 0x80001f8804
                accept-other-sources: true
                network-instances: {blue: vrf-blue}
                module-roots: {TE-MIB: .1.3.6.1.3.95}
                charset: GBK
                max-varbinds: 7
                max-repetitions: 8
                bulk: false
                max-in-flight: 2
                max-requests-per-second: 9
                names-interval: 1m
                agent-cache: 0
            """);

    Secret old = new Secret("old");
    assertThat(config.targets().get("r1"))
        .isEqualTo(
            new TargetConfig(
                "r1",
                "2001:db8::1",
                1161,
                new Credentials.Community(Credentials.Version.V1, old, old, old),
                LAB,
                true,
                Duration.ofMillis(1500),
                3,
                Duration.ofMinutes(90),
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 9400),
                "junos",
                List.of(Endpoint.ip("192.0.2.9")),
                Octets.hex("80001f8804"),
                true,
                Map.of("blue", "vrf-blue"),
                Map.of("TE-MIB", Oid.parse("1.3.6.1.3.95")),
                Charset.forName("GBK"),
                new Tuning(7, 8, false, 2, 9, Duration.ofMinutes(1), Duration.ZERO)));
  }

  @Test
  void readsListenersFoldersAndLimits() throws IOException {
    Path mibs = Files.createDirectory(dir.resolve("mibs"));
    GatewayConfig config =
        load(
            """
            gnmi: {listen: ":0", insecure: true, min-sample-interval: 20s}
            traps: {listen: 127.0.0.1:0, relays: "::1", engine-id: "80:00:00:00:01"}
            admin: {listen: 127.0.0.1:0}
            state-dir: var
            mib-dirs: mibs
            mibs: [A-MIB, B-MIB]
            credentials: {}
            targets: {}
            limits: {request-bytes: 1KiB, paths-per-request: 2, path-depth: 3, wildcard-leaves: 4,
              json-depth: 5, streams-per-client: 6, walk-rows: 7, walk-time: 8s, traps-per-second: 9,
              get-bytes: 10, table-bytes: 12, stuck-subscriber: 11s}
            """);

    Duration twenty = Duration.ofSeconds(20);
    InetSocketAddress free = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    assertThat(config.gnmi())
        .isEqualTo(new GnmiConfig(new InetSocketAddress(0), null, twenty, twenty));
    assertThat(config.traps())
        .isEqualTo(new TrapConfig(free, List.of(Endpoint.ip("::1")), Octets.hex("8000000001")));
    assertThat(config.admin()).isEqualTo(new AdminConfig(free));
    assertThat(config.stateDir()).isEqualTo(dir.resolve("var"));
    assertThat(config.mibDirs()).containsExactly(mibs);
    assertThat(config.mibs()).containsExactly("A-MIB", "B-MIB");
    assertThat(config.limits())
        .isEqualTo(
            new Limits(
                1024, 2, 3, 4, 5, 6, 7, Duration.ofSeconds(8), 9, 10, 12, Duration.ofSeconds(11)));
  }

  @Test
  void targetsInheritDefaultsAndKeepTheirOrder() {
    GatewayConfig config =
        load(
            HEAD
                + """
            defaults: {credentials: lab, port: 1161, retries: 4, max-varbinds: 5}
            targets:
              z: {address: "z.example:162", retries: 0}
              a: a.example
            """);

    Tuning tuning = new Tuning(5, null, null, 1, 500, Duration.ofMinutes(5), Duration.ofSeconds(3));
    assertThat(config.targets().values())
        .containsExactly(
            TargetConfig.builder("z", "z.example", LAB).port(162).retries(0).tuning(tuning).build(),
            TargetConfig.builder("a", "a.example", LAB)
                .port(1161)
                .retries(4)
                .tuning(tuning)
                .build());
  }

  @Test
  void reportsEveryMistakeOnce() {
    assertThat(
            problems(
                """
            gnmi: {listen: 127.0.0.1:9339}
            admin: {listen: ":9339"}
            credentials:
              core: {version: v3, user: u, auth: {protocol: SHA-265, password: short}}
            targets:
              r1: {adress: 192.0.2.1, credentials: core}
              r2: {address: 192.0.2.2, credentials: cor, timeout: 2}
              r3: 192.0.2.3
            mib-dirs: [absent]
            """))
        .containsExactly(
            "configuration:1: gnmi: give 'tls' with 'cert' and 'key', or 'insecure: true' for plain text",
            "configuration:2: listen: port 9339 is already taken at configuration:1",
            "configuration:4: protocol: expected one of MD5, SHA, SHA-224, SHA-256, SHA-384, SHA-512",
            "configuration:4: password: an SNMPv3 password has at least 8 characters",
            "configuration:6: unknown key 'adress'; did you mean 'address'?",
            "configuration:6: r1: missing key 'address'",
            "configuration:7: credentials: no entry under 'credentials' has this name; did you mean 'core'?",
            "configuration:7: timeout: expected a time with its unit, such as 500ms, 2s or 5m, found '2'",
            "configuration:8: r3: missing key 'credentials', here or under 'defaults'",
            "configuration:9: mib-dirs: expected a folder that exists, found 'absent'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      targets: {'*': h}                                   | a target's name
      targets: {r: {address: 'h:1', port: 2}}             | another port
      targets: {r: {address: h, writable: }}              | no value is given
      targets: {r: {address: h, timeout: 0s}}             | at least 1ms
      targets: {r: {address: h, retries: [1]}}            | a single value
      targets: {r: {address: h, module-roots: {A: x}}}    | numeric OID
      targets: {r: {address: h, trap-sources: localhost}} | an IP address
      targets: {r: '${UNSET}'}                            | UNSET is not set
      targets: {r: ${UNSET}}                              | put quotes around
      targets: [h]                                        | found a list
      targets: {r: h, r: g}                               | already set on line 4
      traps:                                              | missing key 'listen'
      limits: {get-bytes: 4MB}                            | 4MiB
      access: {users: {}}                                 | none is given
      access: {roles: {r: {allow: read}}}                 | none is given
      access: {roles: {r: {allow: read, paths: []}}}      | the list is empty
      access: {roles: {r: {allow: read, paths: }}}        | the list is empty
      access: {roles: {r: {allow: read, paths: 'mob:/'}}} | the origin
      access: {roles: {r: {allow: read, paths: '/a[b'}}}  | expected a path
      access: {users: {u: {roles: []}}}                   | 'password-hash' or 'certificate'
      access: {users: {u: {certificate: c, roles: r}}}    | needs 'client-ca'
      access: {users: {u: {certificate: c, roles: r}}}    | no role has this name
      """)
  void namesTheCause(String line, String cause) {
    assertThat(problems(HEAD + "defaults: {credentials: lab}\n" + line))
        .anySatisfy(problem -> assertThat(problem).startsWith("configuration:4: ").contains(cause));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0123", "no", "1e3", "null", "0x1F", "12:30", "pa$$word", "a#b"})
  void communitiesStayText(String text) {
    assertThat(credentials("community: " + text, Map.of())).isEqualTo(community(text));
  }

  @Test
  void variablesAreExpandedOnceAndNotParsed() {
    Map<String, String> environment = Map.of("A", "x: ${B} \\$1 #", "EMPTY", "");

    assertThat(credentials("community: ${A}|${EMPTY:-d}|${B:-e}|$${A}", environment))
        .isEqualTo(community("x: ${B} \\$1 #|d|e|${A}"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "UTF-32"})
  void readsFilesInAnyUnicodeFormAndListsThem(String encoding) throws IOException {
    Charset charset = Charset.forName(encoding);
    Path secret = Files.writeString(dir.resolve("secret"), "sé cret \r\n", charset);
    String text = withCredentials("version: 2c\n    community-file: secret").replace("\n", "\r\n");
    Path file = Files.writeString(dir.resolve("gateway.yaml"), text, charset);

    GatewayConfig config = ConfigLoader.load(file, Map.of());

    assertThat(config.targets().get("r").credentials()).isEqualTo(community("sé cret "));
    assertThat(config.files()).containsExactly(file, secret);
    assertThat(config.toString()).doesNotContain("sé cret");
  }

  @Test
  void aCodePageIsRefusedInValuesOnly() throws IOException {
    Path file = dir.resolve("gateway.yaml");
    Charset windows = Charset.forName("windows-1252");
    Files.writeString(
        file, "# Zürich’s\n" + withCredentials("{version: 2c, community: a}"), windows);
    assertThat(ConfigLoader.load(file, Map.of()).targets().get("r").credentials())
        .isEqualTo(community("a"));

    Files.writeString(file, withCredentials("{version: 2c, community: é}"), windows);
    assertThatThrownBy(() -> ConfigLoader.load(file, Map.of()))
        .hasMessage(file + ":5: the text is in an unknown code page; save the file as UTF-8");
  }

  @Test
  void aNoBreakSpaceIsPointedOut() {
    assertThat(problems("gnmi:\n  listen:\u00a0x\n  insecure: true"))
        .singleElement()
        .asString()
        .endsWith("line 2 has a no-break space");
  }

  @Test
  void aMissingFileIsAProblem() {
    assertThatThrownBy(() -> ConfigLoader.load(dir.resolve("absent.yaml"), Map.of()))
        .hasMessage(dir.resolve("absent.yaml") + ": no such file");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MARKER",
        "[MARKER]",
        "{version: v2c, community:MARKER}",
        "{version: v2c, community: a,MARKER}",
        "{version: v2c, community: a,MARKER,MARKER}",
        "{version: v2c, community: *MARKER}",
        "{version: v2c, community: &MARKER }",
        "{version: v2c, community: !MARKER rest}",
        "{version: v2c, community: !!MARKER rest}",
        "{version: v2c, community: !MARKER!x rest}",
        "{version: v2c, community: \"MARKER}",
        "{version: v2c, community: \"\\uMARKER\"}",
        "{version: v2c, community: \"\\UMARKERMARKER\"}",
        "{version: v2c, community: 'a${MARKER'}",
        "{version: v2c, community: [MARKER]}",
        "{version: v2c, community-file: MARKER}",
        "{version: v2c, comunity: MARKER}",
        "{version: MARKER}",
        "{version: v3, community: MARKER}",
        "{version: v3, user: u, auth: MARKER}",
        "{version: v3, user: u, auth: {protocol: MARKER, password: MARKER}}",
        "{}\ndefaults: {credentials: MARKER}",
        "{}\ndefaults: {timeout: '${SECRET}'}",
        "{}\nmib-dirs: '${SECRET}'",
        "{}\ninventory: '${SECRET}.csv'",
        "{}\naccess: {users: {u: {password-hash: MARKER}}}",
        "{}\naccess: {users: {u: {password: MARKER}}}"
      })
  void noErrorQuotesASecret(String entry) {
    String text = "gnmi: {listen: ':0', insecure: true}\ntargets: {}\ncredentials:\n  c: " + entry;

    assertThat(Configs.problems(text, dir, Map.of("SECRET", "MARKER")))
        .isNotEmpty()
        .noneMatch(problem -> problem.contains("MARK"));
  }

  private Credentials credentials(String line, Map<String, String> environment) {
    return ConfigLoader.load(withCredentials("version: v2c\n    " + line), dir, environment)
        .targets()
        .get("r")
        .credentials();
  }

  private static String withCredentials(String lines) {
    return """
        gnmi: {listen: 127.0.0.1:0, insecure: true}
        targets: {r: {address: h, credentials: c}}
        credentials:
          c:
        """
        + "    "
        + lines
        + "\n";
  }

  private static Credentials community(String text) {
    Secret secret = new Secret(text);
    return new Credentials.Community(Credentials.Version.V2C, secret, secret, secret);
  }

  private GatewayConfig load(String text) {
    return Configs.load(text, dir);
  }

  private List<String> problems(String text) {
    return Configs.problems(text, dir, Map.of());
  }
}
