package dev.opthash.harness.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Records as CSV for a spreadsheet. Nested records and maps become columns, and lists are left out.
 * A row's cell is empty in a column that only other rows have.
 */
public final class CsvSheet {
  private CsvSheet() {}

  public static String of(List<?> rows) {
    List<Map<String, String>> flatRows = new ArrayList<>();
    Set<String> columns = new LinkedHashSet<>();
    for (Object row : rows) {
      Map<String, String> cells = new LinkedHashMap<>();
      flatten("", Json.tree(row), cells);
      flatRows.add(cells);
      columns.addAll(cells.keySet());
    }
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().build(text)) {
      if (!rows.isEmpty()) {
        csv.writeRecord(columns);
      }
      for (Map<String, String> cells : flatRows) {
        csv.writeRecord(columns.stream().map(column -> cells.getOrDefault(column, "")).toList());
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
