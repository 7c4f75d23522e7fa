package io.mibridge.gateway.config;

import io.mibridge.mapping.text.Problems;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** One row of a CSV file, with its cells trimmed and the line on which it starts. */
record CsvRow(int line, List<String> cells) {
  /** Includes the no-break and zero-width spaces that come along when text is pasted. */
  private static final Pattern INVISIBLE = Pattern.compile("[\\h\\u200B\\uFEFF]");

  /** The first {@code limit} rows, up to the first that is malformed. */
  static List<CsvRow> parse(
      String file, String text, char separator, int limit, Problems problems) {
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(separator).setIgnoreSurroundingSpaces(true).get();
    List<CsvRow> rows = new ArrayList<>();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (Iterator<CSVRecord> records = parser.iterator();
          rows.size() < limit && records.hasNext(); ) {
        rows.add(new CsvRow(line, records.next().stream().map(CsvRow::trim).toList()));
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      problems.add(file, line, "a quoted cell is not closed, or text follows its closing quote");
    }
    return rows;
  }

  /** The cell in a column; empty if the row stops short of it. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  private static String trim(String cell) {
    return INVISIBLE.matcher(cell).replaceAll(" ").strip();
  }
}
