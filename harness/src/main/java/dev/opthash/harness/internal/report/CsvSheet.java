package dev.opthash.harness.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import dev.opthash.harness.internal.Json;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Records as CSV for a spreadsheet. Nested records become columns, and lists are left out. */
public final class CsvSheet {
  private CsvSheet() {}

  public static String of(List<?> rows) {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().build(text)) {
      for (int at = 0; at < rows.size(); at++) {
        Map<String, String> cells = new LinkedHashMap<>();
        flatten("", Json.tree(rows.get(at)), cells);
        if (at == 0) {
          csv.writeRecord(cells.keySet());
        }
        csv.writeRecord(cells.values());
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  private static void flatten(String name, JsonNode node, Map<String, String> cells) {
    if (node.isObject()) {
      node.properties()
          .forEach(
              field ->
                  flatten(
                      name.isEmpty() ? field.getKey() : name + "." + field.getKey(),
                      field.getValue(),
                      cells));
    } else if (node.isTextual()) {
      // A spreadsheet would run text that starts like a formula. An apostrophe keeps it text.
      cells.put(
          name,
          node.asText().matches("(?s)\\s*[=+@-].*|[\t\r].*") ? "'" + node.asText() : node.asText());
    } else if (!node.isArray()) {
      cells.put(name, node.isNull() ? "" : node.asText());
    }
  }
}
