package dev.opthash.cli.counting;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.RowReader;
import dev.opthash.cli.input.Wanted;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.FileNames;
import dev.opthash.cli.output.SketchLoader;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.SketchInfo;
import dev.opthash.solver.internal.BadArgumentException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
      "  opthash query pages.sketch --keys wanted.txt --upper-bound",
      "  opthash query points.sketch new-key --at 0.5,-3"
    })
public final class QueryCommand implements Action {
  @Parameters(index = "0", paramLabel = "SKETCH", description = "The sketch to ask.")
  Path file = Path.of("");

  @Parameters(index = "1..*", paramLabel = "KEY", description = "Keys, taken as they are.")
  List<String> keys = new ArrayList<>();

  @Option(
      names = "--keys",
      paramLabel = "FILE",
      description = "More keys: one a line, or a table, which may have features.")
  @Nullable String keyFile;

  @Option(
      names = "--at",
      split = ",",
      paramLabel = "X",
      description = "The features of the keys named, for a classifier.")
  double[] at = {};

  @Option(
      names = "--upper-bound",
      description = "Add a column with a count that the key is certainly not above.")
  boolean upperBound;

  @Mixin InputOptions input;

  @Override
  public void run(Console console) {
    if (FileNames.isDash(file) && (keyFile == null ? keys.isEmpty() : keyFile.equals("-"))) {
      throw new BadArgumentException(
          "the sketch and the keys cannot both come from standard input");
    }
    Sketch sketch = SketchLoader.load(console, file);
    SketchInfo info = sketch.info();
    List<String> needed = info.featureNames();
    // An adaptive sketch cannot answer without the features. The other modes can.
    boolean mustGiveFeatures = !keys.isEmpty() && !needed.isEmpty() && info.mode() == Mode.ADAPTIVE;
    if (at.length > 0 ? at.length != needed.size() : mustGiveFeatures) {
      throw new BadArgumentException(
          needed.isEmpty()
              ? "--at has no use: " + file + " has no classifier on numeric features"
              : file
                  + " needs the features "
                  + String.join(",", needed)
                  + "; give their values with --at");
    }
    SketchView.warnings(info).forEach(console::note);
    if (!keys.isEmpty() && at.length < needed.size()) {
      console.note(FeatureColumns.unused(needed));
    }
    for (String key : keys) {
      // Outside a UTF-8 locale, the JVM puts U+FFFD for the bytes of an argument it cannot decode.
      if (key.indexOf('\uFFFD') >= 0 && !"UTF-8".equals(System.getProperty("sun.jnu.encoding"))) {
        throw new BadArgumentException(
            "the locale has garbled the key \"" + key + "\"; use a UTF-8 locale, or --keys FILE");
      }
      answer(console, sketch, key.getBytes(UTF_8), at);
    }
    if (keyFile != null || keys.isEmpty()) {
      try (RowReader rows =
          Inputs.open(
              console,
              keyFile == null ? "-" : keyFile,
              input,
              new Wanted(false, !needed.isEmpty(), null))) {
        FeatureColumns features = new FeatureColumns(needed, rows, info.mode() == Mode.ADAPTIVE);
        if (features.isEmpty() && !needed.isEmpty()) {
          console.note(FeatureColumns.unused(needed));
        }
        while (rows.next()) {
          answer(
              console,
              sketch,
              Arrays.copyOfRange(
                  rows.keyBytes(), rows.keyOffset(), rows.keyOffset() + rows.keyLength()),
              features.of(rows));
        }
      }
    }
  }

  @Override
  public Optional<String> adviceOnUnknownFlag() {
    return Optional.of("A key that starts with - goes after --.");
  }

  private void answer(Console console, Sketch sketch, byte[] key, double[] features) {
    double estimate = sketch.estimate(key, features);
    long bound = sketch.upperBound(key);
    console.write(onOneLine(key));
    console.print("\t");
    // An exact count above 2^53 has lost digits as a double, but the bound still has them.
    console.print(estimate == (double) bound ? Long.toString(bound) : plain(estimate));
    if (upperBound) {
      console.print("\t");
      console.print(Long.toString(bound));
    }
    console.print("\n");
  }

  /** Escapes the line breaks in a key, so that each answer takes one line. */
  private static byte[] onOneLine(byte[] key) {
    for (byte part : key) {
      if (part == '\n' || part == '\r') {
        return new String(key, UTF_8).replace("\n", "\\n").replace("\r", "\\r").getBytes(UTF_8);
      }
    }
    return key;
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
