package dev.opthash.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.RowReader;
import dev.opthash.cli.input.Wanted;
import dev.opthash.sketch.Sketch;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "query",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Print each key, a tab and its estimated count, in the order asked.",
    footer = {
      "%nWith no keys named, they are read from standard input.",
      "%nExamples:",
      "  opthash query pages.sketch /index.html 'two words'",
      "  opthash query pages.sketch -- --a-key-that-looks-like-a-flag",
      "  opthash query pages.sketch --keys wanted.txt"
    })
final class QueryCommand implements Action {
  @Parameters(index = "0", paramLabel = "SKETCH", description = "The sketch to ask.")
  Path file = Path.of("");

  @Parameters(index = "1..*", paramLabel = "KEY", description = "Keys, taken as they are.")
  List<String> keys = new ArrayList<>();

  @Option(names = "--keys", paramLabel = "FILE", description = "More keys: one a line, or a table.")
  @Nullable String keyFile;

  @Mixin InputOptions input;

  @Override
  public void run(Console console) {
    Sketch sketch = Storage.load(console, file);
    for (String key : keys) {
      answer(console, sketch, key.getBytes(UTF_8));
    }
    if (keyFile != null || keys.isEmpty()) {
      try (RowReader rows =
          Inputs.open(
              console, keyFile == null ? "-" : keyFile, input, new Wanted(false, false, null))) {
        while (rows.next()) {
          answer(
              console,
              sketch,
              Arrays.copyOfRange(
                  rows.keyBytes(), rows.keyOffset(), rows.keyOffset() + rows.keyLength()));
        }
      }
    }
  }

  private static void answer(Console console, Sketch sketch, byte[] key) {
    console.write(key);
    console.print("\t");
    console.println(plain(sketch.estimate(key)));
  }

  /** Digits only, with at most six decimals, for other programs to read. */
  private static String plain(double estimate) {
    return estimate == Math.rint(estimate)
        ? Long.toString((long) estimate)
        : BigDecimal.valueOf(estimate)
            .setScale(6, RoundingMode.HALF_UP)
            .stripTrailingZeros()
            .toPlainString();
  }
}
