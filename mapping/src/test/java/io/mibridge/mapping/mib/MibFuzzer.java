package io.mibridge.mapping.mib;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Jazzer's way into the compiler: any file must load, and what loads must hang together. */
public final class MibFuzzer {
  private static final Path FILE = temporaryFile();

  private MibFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Files.write(FILE, input);
    MibCatalog catalog = Mibs.load(List.of(FILE), problem -> {});
    for (String name : MibFolders.scan(List.of(FILE), problem -> {}).keySet()) {
      for (MibCatalog view : List.of(catalog, catalog.forMappings())) {
        MibModule module = view.module(name);
        if (module != null) {
          module.objects().forEach(MibFuzzer::check);
        }
      }
    }
  }

  static void check(MibObject object) {
    boolean column = object.kind() == MibObject.Kind.COLUMN;
    boolean valued = column || object.kind() == MibObject.Kind.SCALAR;
    require(object, valued == (object.syntax() != null), "has a syntax only if it has a value");
    require(object, column == (object.row() != null), "has a row only if it is a column");
    require(object, object.oid().length() <= Oid.MAX_LENGTH, "has an OID that SNMP can carry");
    boolean indexed = column || object.kind() == MibObject.Kind.ROW;
    require(object, indexed != object.index().isEmpty(), "has an index only in a table");
    object.index().forEach(part -> part.object().requireSyntax());
    IndexCodec.decodeLenient(object.index(), Oid.of(1, 4, 10, 0, 0, 1), true);
    ValueText.addressTypeOf(object);
    int steps = 0;
    for (MibObject base = object.augments(); base != null; base = base.augments()) {
      require(object, ++steps < 1000, "augments no row that leads back to it");
    }
    SnmpValue value = object.defaultValue();
    String text = value == null ? null : ValueText.format(object.requireSyntax(), value);
    if (text != null && !object.requireSyntax().bits()) {
      SnmpValue again = ValueText.parse(object.requireSyntax(), text);
      require(
          object,
          Objects.equals(text, ValueText.format(object.requireSyntax(), again)),
          "has a default that reads back");
    }
  }

  private static void require(MibObject object, boolean holds, String what) {
    if (!holds) {
      throw new AssertionError("it is not true that " + object + " " + what);
    }
  }

  private static Path temporaryFile() {
    try {
      Path file = Files.createTempFile("fuzz", ".mib");
      file.toFile().deleteOnExit();
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
