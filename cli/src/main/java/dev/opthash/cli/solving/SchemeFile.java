package dev.opthash.cli.solving;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.RowReader;
import dev.opthash.cli.input.Wanted;
import dev.opthash.cli.output.Console;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.Scheme;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A scheme as CSV: key, count and bucket. Every key reads back exactly. */
public record SchemeFile(List<String> keys, Scheme scheme) {
  /** Reads a scheme, and renumbers its buckets from 0 in the order of their first appearance. */
  public static SchemeFile read(Console console, String file) {
    Prefix counts = new Prefix();
    Map<String, Integer> numbers = new HashMap<>();
    IntStream.Builder assignment = IntStream.builder();
    try (RowReader rows =
        Inputs.open(console, file, new InputOptions(), new Wanted(true, false, "bucket"))) {
      Inputs.forEachRow(
          console,
          rows,
          row -> {
            int before = counts.size();
            if (counts.add(row.key(), row.count()) < before) {
              throw row.error("the key \"" + row.key() + "\" appears twice");
            }
            if (!row.label().matches("\\d+")) {
              throw row.error("the bucket \"" + row.label() + "\" is not a whole number from 0");
            }
            assignment.add(
                numbers.computeIfAbsent(
                    row.label().replaceFirst("^0+", ""), label -> numbers.size()));
          });
      if (counts.size() == 0) {
        throw Inputs.empty(rows);
      }
    }
    long[] totals = IntStream.range(0, counts.size()).mapToLong(counts::count).toArray();
    return of(counts, Scheme.of(totals, assignment.build().toArray()));
  }

  static SchemeFile of(Prefix prefix, Scheme scheme) {
    return new SchemeFile(IntStream.range(0, prefix.size()).mapToObj(prefix::key).toList(), scheme);
  }

  void write(OutputStream out) throws IOException {
    QuoteStrategy keepBlanks =
        new QuoteStrategy() {
          @Override
          public boolean quoteEmpty(int line, int field) {
            return true;
          }

          @Override
          public boolean quoteValue(int line, int field, String value) {
            // Quoting every key keeps its blanks, and any other separator in it, as they are.
            return line > 1 && field == 0;
          }
        };
    CsvWriter csv =
        CsvWriter.builder()
            .quoteStrategy(keepBlanks)
            .lineDelimiter(LineDelimiter.LF)
            .build(out, UTF_8);
    csv.writeRecord("key", "count", "bucket");
    for (int key = 0; key < keys.size(); key++) {
      csv.writeRecord(
          keys.get(key), Long.toString(scheme.count(key)), Integer.toString(scheme.bucketOf(key)));
    }
    csv.flush();
  }
}
