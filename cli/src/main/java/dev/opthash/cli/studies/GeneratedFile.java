package dev.opthash.cli.studies;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.opthash.cli.output.OutputKind;
import dev.opthash.harness.internal.data.QueryTexts;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** Tells a file that {@code generate} wrote from a user's own, by its header and all its rows. */
final class GeneratedFile {
  static final OutputKind KIND = new OutputKind("generated input", GeneratedFile::isGenerated);

  /** A real word may be one of the queries by chance, but hardly so many words in a row. */
  private static final int MIN_QUERIES = 5;

  private static final String GROUP_KEY = "g\\d+-\\d+";
  private static final String FEATURES = "(,-?\\d+\\.\\d{1,3}){2}";

  private GeneratedFile() {}

  private static boolean isGenerated(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file);
        InputStream plain = GeneratedFormat.of(file).compressed() ? new GZIPInputStream(in) : in;
        // This reader limits the length of a line, so a huge foreign file is soon refused.
        CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(plain)) {
      Iterator<String> rows =
          csv.stream().map(row -> String.join(",", row.getFields()).replace('\t', ',')).iterator();
      String first = rows.hasNext() ? rows.next() : "";
      return switch (first) {
        case "key,count,x1,x2" -> allMatch(rows, GROUP_KEY + ",\\d+" + FEATURES);
        case "period,key,x1,x2" -> allMatch(rows, "(prefix|later)," + GROUP_KEY + FEATURES);
        case "day,key" -> allMatch(rows, GeneratedFile::isDayAndQuery, MIN_QUERIES);
        default ->
            first.matches(GROUP_KEY)
                ? allMatch(rows, GROUP_KEY)
                : QueryTexts.isQuery(first) && allMatch(rows, QueryTexts::isQuery, MIN_QUERIES - 1);
      };
    } catch (CsvParseException otherRows) {
      return false;
    }
  }

  private static boolean isDayAndQuery(String row) {
    int comma = row.indexOf(',');
    return comma > 0
        && row.chars().limit(comma).allMatch(Character::isDigit)
        && QueryTexts.isQuery(row.substring(comma + 1));
  }

  private static boolean allMatch(Iterator<String> rows, String regex) {
    return allMatch(rows, Pattern.compile(regex).asMatchPredicate(), 0);
  }

  private static boolean allMatch(Iterator<String> rows, Predicate<String> test, int minRows) {
    long matched = 0;
    for (; rows.hasNext(); matched++) {
      if (!test.test(rows.next())) {
        return false;
      }
    }
    return matched >= minRows;
  }
}
