package io.mibridge.simulator.recording;

import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.text.InvalidInputException;
import io.mibridge.mapping.text.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A saved walk, from a {@code .snmprec} file or from the output of {@code snmpwalk}.
 *
 * @param varBinds in OID order, each OID once
 * @param skipped the lines that gave no value, and why
 */
public record Recording(List<VarBind> varBinds, List<Problem> skipped) {
  public static final int MAX_BYTES = 256 << 20;

  private static final Pattern FIRST_SEPARATOR =
      Pattern.compile("^[^#|\n][^|\n]{0,2000}?(\\|| = )", Pattern.MULTILINE | Pattern.UNIX_LINES);

  /** As {@link #read(Path, MibCatalog)}, for a file with numeric OIDs. */
  public static Recording read(Path file) {
    return read(file, null);
  }

  /**
   * Reads a file, whose content decides its format.
   *
   * @param mibs resolves the names and display formats in {@code snmpwalk} output
   * @throws InvalidInputException if the file cannot be read or holds no value at all
   */
  public static Recording read(Path file, @Nullable MibCatalog mibs) {
    try (InputStream in = Files.newInputStream(file)) {
      return parse(file.toString(), in.readNBytes(MAX_BYTES + 1), mibs);
    } catch (NoSuchFileException e) {
      throw refusal(file.toString(), "no such file");
    } catch (IOException e) {
      throw refusal(file.toString(), "cannot be read: " + e.getMessage());
    }
  }

  public static Recording parse(String file, byte[] bytes, @Nullable MibCatalog mibs) {
    if (bytes.length > MAX_BYTES) {
      throw refusal(file, "is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
    }
    Lines lines = new Lines(file, bytes);
    boolean snmprec =
        FIRST_SEPARATOR
                .matcher(lines.text())
                .results()
                .limit(50)
                .mapToInt(match -> match.group(1).equals("|") ? 1 : -1)
                .sum()
            >= 0;
    if (snmprec) {
      SnmprecReader.read(lines);
    } else {
      new WalkReader(lines, mibs).read();
    }
    Recording recording = lines.recording();
    if (recording.varBinds.isEmpty()) {
      String first = recording.skipped.stream().map(p -> " (" + p + ")").findFirst().orElse("");
      throw refusal(file, "holds no value; expected .snmprec lines or snmpwalk output" + first);
    }
    return recording;
  }

  private static InvalidInputException refusal(String file, String message) {
    return new InvalidInputException(List.of(new Problem(file, 0, message)));
  }
}
