package dev.opthash.cli.solving;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.RowReader;
import dev.opthash.cli.input.Wanted;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.OutputKind;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.Scheme;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A scheme as CSV: key, count and bucket. Every key reads back exactly. */
public record SchemeFile(List<String> keys, Scheme scheme) {
  public static final OutputKind KIND = new OutputKind("a scheme", SchemeFile::isScheme);

  private static final List<String> HEADER = List.of("key", "count", "bucket");
  private static final Pattern WHOLE_NUMBER = Pattern.compile("\\d+");

  /**
   * Whether the file has our header, and a count and a bucket's number in every row. There are no
   * more buckets than keys, so a larger number is something else, such as a year.
   */
  private static boolean isScheme(Path file) throws IOException {
    try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(file)) {
      Iterator<CsvRecord> rows = csv.iterator();
      if (!rows.hasNext() || !rows.next().getFields().equals(HEADER)) {
        return false;
      }
      long keys = 0;
      long maxBucket = 0;
      for (; rows.hasNext(); keys++) {
        CsvRecord row = rows.next();
        if (!WHOLE_NUMBER.matcher(row.getField(1)).matches()) {
          return false;
        }
        maxBucket =
            Math.max(maxBucket, Integer.toUnsignedLong(Integer.parseUnsignedInt(row.getField(2))));
      }
      return maxBucket <= keys;
    } catch (CsvParseException | NumberFormatException otherRows) {
      return false;
    }
  }

  /** Reads a scheme, and renumbers its buckets from 0 in the order of their first appearance. */
  public static SchemeFile read(Console console, String file) {
    return read(
        console,
        file,
        row -> {
          if (!WHOLE_NUMBER.matcher(row.label()).matches()) {
            throw row.error("the bucket \"" + row.label() + "\" is not a whole number from 0");
          }
        });
  }

  /** Reads a scheme of just these keys, in which a bucket may have any name. */
  static SchemeFile readOf(Console console, String file, Prefix table) {
    Set<String> known =
        IntStream.range(0, table.size()).mapToObj(table::key).collect(Collectors.toSet());
    return read(
        console,
        file,
        row -> {
          if (!known.contains(row.key())) {
            throw row.error("the key \"" + row.key() + "\" is not in the table");
          }
          if (row.label().isEmpty()) {
            throw row.error("the key \"" + row.key() + "\" has no bucket");
          }
        });
  }

  private static SchemeFile read(Console console, String file, Consumer<RowReader> checkRow) {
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
            checkRow.accept(row);
            counts.add(row.count());
            assignment.add(
                numbers.computeIfAbsent(
                    row.label().replaceFirst("^0+(?=\\d+$)", ""), label -> numbers.size()));
          });
      if (keys.isEmpty()) {
        throw Inputs.empty(rows);
      }
    }
    return new SchemeFile(
        List.copyOf(keys), Scheme.of(counts.build().toArray(), assignment.build().toArray()));
  }

  /** The bucket of each key of a table, matched by name. The file's name is for the error. */
  int[] assignmentOf(Prefix table, String file) {
    Map<String, Integer> buckets = new HashMap<>();
    for (int key = 0; key < keys.size(); key++) {
      buckets.put(keys.get(key), scheme.bucketOf(key));
    }
    int[] assignment = new int[table.size()];
    for (int key = 0; key < assignment.length; key++) {
      Integer bucket = buckets.get(table.key(key));
      if (bucket == null) {
        throw new InputException(
            file + ": it has no bucket for the key \"" + table.key(key) + "\"");
      }
      assignment[key] = bucket;
    }
    return assignment;
  }

  public static SchemeFile of(Prefix prefix, Scheme scheme) {
    return new SchemeFile(IntStream.range(0, prefix.size()).mapToObj(prefix::key).toList(), scheme);
  }

  public void write(OutputStream out) throws IOException {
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
    csv.writeRecord(HEADER);
    for (int key = 0; key < keys.size(); key++) {
      csv.writeRecord(
          keys.get(key), Long.toString(scheme.count(key)), Integer.toString(scheme.bucketOf(key)));
    }
    csv.flush();
  }
}
