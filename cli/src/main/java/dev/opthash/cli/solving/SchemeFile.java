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
import dev.opthash.cli.output.OutputKind;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.Scheme;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A scheme as CSV: key, count and bucket. Every key reads back exactly. */
public record SchemeFile(List<String> keys, Scheme scheme) {
  static final OutputKind KIND = OutputKind.text("a scheme", "key,count,bucket\\R");

  /** Reads a scheme, and renumbers its buckets from 0 in the order of their first appearance. */
  public static SchemeFile read(Console console, String file) {
    // Keys are told apart by their text. A Prefix would take two that share a hash for one.
    Set<String> keys = new LinkedHashSet<>();
    LongStream.Builder counts = LongStream.builder();
    Map<String, Integer> numbers = new HashMap<>();
    IntStream.Builder assignment = IntStream.builder();
    try (RowReader rows =
        Inputs.open(console, file, new InputOptions(), new Wanted(true, false, "bucket"))) {
      Inputs.forEachRow(
          console,
          rows,
          row -> {
            if (!keys.add(row.key())) {
              throw row.error("the key \"" + row.key() + "\" appears twice");
            }
            if (!row.label().matches("\\d+")) {
              throw row.error("the bucket \"" + row.label() + "\" is not a whole number from 0");
            }
            counts.add(row.count());
            assignment.add(
                numbers.computeIfAbsent(
                    row.label().replaceFirst("^0+", ""), label -> numbers.size()));
          });
      if (keys.isEmpty()) {
        throw Inputs.empty(rows);
      }
    }
    return new SchemeFile(
        List.copyOf(keys), Scheme.of(counts.build().toArray(), assignment.build().toArray()));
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
