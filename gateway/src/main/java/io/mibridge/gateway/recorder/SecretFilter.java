package io.mibridge.gateway.recorder;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Secret;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Tells what must stay out of a recording. */
public final class SecretFilter {
  /** A shorter secret is in too many innocent values by chance, so only a whole value counts. */
  private static final int DISTINCTIVE = 6;

  private static final Listed LEFT_OUT = Listed.in("left-out.txt");

  /** A secret with one character for each byte, and as the arcs of an index. */
  private record Known(String bytes, String arcs) {}

  private final MibCatalog catalog;
  private final List<Known> known = new ArrayList<>();

  public SecretFilter(MibCatalog catalog, Credentials inUse) {
    this.catalog = catalog;
    // The catalog knows a module's secret objects only once that is compiled.
    catalog.moduleNames().forEach(catalog::module);
    if (inUse instanceof Credentials.Community community) {
      List.of(community.read(), community.write(), community.trap()).forEach(this::add);
    } else if (inUse instanceof Credentials.Usm usm) {
      if (usm.auth() != null) {
        add(usm.auth().password());
      }
      if (usm.privacy() != null) {
        add(usm.privacy().password());
      }
    }
  }

  /** Whether it is a secret by its OID, or shows one of the credentials in use. */
  public boolean isSecret(VarBind varBind) {
    if (catalog.isSecret(varBind.oid()) || LEFT_OUT.covers(varBind.oid())) {
      return true;
    }
    String bytes =
        varBind.value() instanceof SnmpValue.Binary it ? latin(it.octets().toArray()) : "";
    String arcs =
        varBind.oid()
            + "."
            + (varBind.value() instanceof SnmpValue.ObjectId id ? " " + id.oid() + "." : "");
    return known.stream()
        .anyMatch(
            secret ->
                secret.bytes.length() < DISTINCTIVE
                    ? bytes.equals(secret.bytes)
                        || arcs.contains("." + secret.bytes.length() + secret.arcs)
                    : bytes.contains(secret.bytes) || arcs.contains(secret.arcs));
  }

  private void add(Secret secret) {
    String bytes = latin(secret.reveal().getBytes(StandardCharsets.UTF_8));
    known.add(
        new Known(
            bytes,
            bytes.chars().mapToObj(Integer::toString).collect(Collectors.joining(".", ".", "."))));
  }

  private static String latin(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
