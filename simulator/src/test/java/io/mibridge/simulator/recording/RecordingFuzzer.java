package io.mibridge.simulator.recording;

import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.text.InvalidInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** A Jazzer target: any bytes are refused, or give values that survive being written. */
public final class RecordingFuzzer {
  private static final MibCatalog MIBS = Mibs.builtIn();

  private RecordingFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Recording recording;
    try {
      recording = Recording.parse("fuzz", input, MIBS);
    } catch (InvalidInputException refused) {
      return;
    }
    StringBuilder text = new StringBuilder();
    for (VarBind varBind : recording.varBinds()) {
      SnmprecWriter.write(varBind, text);
    }
    byte[] written = text.toString().getBytes(StandardCharsets.US_ASCII);
    if (!Recording.parse("again", written, null).varBinds().equals(recording.varBinds())) {
      throw new AssertionError("changed by rewriting: " + text);
    }
  }
}
