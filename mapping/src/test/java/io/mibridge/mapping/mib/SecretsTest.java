package io.mibridge.mapping.mib;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.smi.Oid;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {
  private final MibCatalog builtIn = Mibs.builtIn();

  @TempDir private Path dir;

  @Test
  void coverInstancesButNotNeighboursOrAncestors() {
    MibObject key = Compiled.builtIn("ISIS-DRAFT-2000-MIB::isisCircL1AuthKey");

    assertThat(builtIn.isSecret(key.oid().append(Oid.of(1, 2)))).isTrue();
    assertThat(builtIn.isSecret(key.row().oid())).isFalse();
    assertThat(builtIn.isSecret(Compiled.builtIn("ISIS-DRAFT-2000-MIB::isisCircL2AuthType").oid()))
        .isFalse();
    assertThat(builtIn.isSecret(Oid.parse("1.3.6.1.6.3.18.1.1.1.2.1.97"))).isTrue();
    assertThat(builtIn.isSecret(Oid.parse("1.3.6.1.6.3.12.1.2.1.3.97"))).isFalse();
  }

  @Test
  void theListHasEveryBuiltInObjectThatTheNameRuleFinds() {
    List<MibObject> named =
        builtIn.moduleNames().stream()
            .flatMap(name -> builtIn.module(name).objects().stream())
            .filter(Secrets::isNamedAsSecret)
            .toList();

    assertThat(named).isNotEmpty().allMatch(object -> builtIn.isSecret(object.oid()));
  }

  @Test
  void listedOidsAreThoseOfTheirBuiltInObjects() {
    List<List<String>> rows =
        DataFile.rows("secret-objects.txt").stream()
            .filter(row -> builtIn.moduleNames().contains(row.get(1).split("::", -1)[0]))
            .toList();

    assertThat(rows)
        .isNotEmpty()
        .allSatisfy(row -> assertThat(Compiled.builtIn(row.get(1)).oid()).hasToString(row.get(0)));
  }

  @ParameterizedTest
  @CsvSource({
    "acmeUserPassword, DisplayString, true",
    "ACME_ADMIN_PASSWD, DisplayString, true",
    "acmeRadiusSharedSecret, OCTET STRING, true",
    "acmeReadCommunity, DisplayString, true",
    "acmeSnmpExtCommunityName, DisplayString, true",
    "acmeBgpPeerKey, OCTET STRING, true",
    "acmeOspfMD5Key, OCTET STRING, true",
    "acmeLogin, AcmePassword, true",
    "acmePasswordMinLength, Integer32, false",
    "acmePasswordChanged, DateAndTime, false",
    "acmeBgpCommunity, OCTET STRING, false",
    "acmeRouteExtCommunity, OCTET STRING, false",
    "acmeAuthKeyChain, DisplayString, false",
    "acmeHostPublicKey, OCTET STRING, false",
    "acmeBypassReason, DisplayString, false",
    "acmeMonkey, DisplayString, false"
  })
  void usersObjectsGoByName(String name, String syntax, boolean secret) {
    Compiled t =
        Compiled.body(
            dir,
            "AcmePassword ::= OCTET STRING %s OBJECT-TYPE SYNTAX %s ::= { t 1 }"
                .formatted(name, syntax));

    assertThat(t.object(name).syntax()).isNotNull();
    assertThat(t.catalog().isSecret(t.object(name).oid().append(0))).isEqualTo(secret);
  }

  @ParameterizedTest
  @CsvSource({"aCommunity, true", "aNameKey, false"})
  void aSecretInAnIndexHidesEveryColumn(String index, boolean secret) {
    Compiled t =
        Compiled.body(
            dir,
            """
            aTable OBJECT-TYPE SYNTAX SEQUENCE OF A ::= { t 1 }
            aEntry OBJECT-TYPE SYNTAX A INDEX { %1$s } ::= { aTable 1 }
            %1$s OBJECT-TYPE SYNTAX OCTET STRING ::= { aEntry 1 }
            aCount OBJECT-TYPE SYNTAX Counter32 ::= { aEntry 2 }
            """
                .formatted(index));

    assertThat(t.catalog().isSecret(t.object("aCount").oid())).isEqualTo(secret);
  }
}
