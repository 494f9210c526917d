package dev.opthash.cli.counting;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.RowReader;
import dev.opthash.cli.input.Wanted;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.FileNames;
import dev.opthash.solver.internal.BadArgumentException;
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
    description = "Print each key, a tab and its estimate, in the order asked.",
    footer = {
      "%nWith no keys named, they are read from standard input.",
      "%nExamples:",
      "  opthash query pages.sketch /index.html 'two words'",
      "  opthash query pages.sketch -- --a-key-that-looks-like-a-flag",
      "  opthash query pages.sketch --keys wanted.txt --upper-bound",
      "  opthash query words.table the of --bounds",
      "  opthash query points.sketch new-key --at 0.5,-3"
    })
public final class QueryCommand implements Action {
  @Parameters(index = "0", paramLabel = "FILE", description = "The sketch or packed table to ask.")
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

  @Option(
      names = "--bounds",
      description =
          "Add two columns: the least and the greatest possible count. A sketch's least is 0, and a"
              + " table's holds only for keys that were packed.")
  boolean bounds;

  @Mixin InputOptions input;

  @Override
  public void run(Console console) {
    if (FileNames.isDash(file) && (keyFile == null ? keys.isEmpty() : keyFile.equals("-"))) {
      throw new BadArgumentException(
          "the sketch or table and the keys cannot both come from standard input");
    }
    QueryTarget target =
        SketchLoader.open(console, file, QueryTarget.OfSketch::new, QueryTarget.OfTable::new);
    List<String> needed = target.featureNames();
    boolean mustGiveFeatures = !keys.isEmpty() && !needed.isEmpty() && target.needsFeatures();
    if (at.length > 0 ? at.length != needed.size() : mustGiveFeatures) {
      throw new BadArgumentException(
          needed.isEmpty()
              ? "--at has no use: " + file + " has no classifier on numeric features"
              : file
                  + " needs the features "
                  + String.join(",", needed)
                  + "; give their values with --at");
    }
    target.warnings().forEach(console::note);
    if (!keys.isEmpty() && at.length < needed.size()) {
      console.note(FeatureColumns.unused(needed));
    }
    for (String key : keys) {
      // Outside a UTF-8 locale, the JVM puts U+FFFD for the bytes of an argument it cannot decode.
      if (key.indexOf('\uFFFD') >= 0 && !"UTF-8".equals(System.getProperty("sun.jnu.encoding"))) {
        throw new BadArgumentException(
            "the locale has garbled the key \"" + key + "\"; use a UTF-8 locale, or --keys FILE");
      }
      answer(console, target, key.getBytes(UTF_8), at);
    }
    if (keyFile != null || keys.isEmpty()) {
      try (RowReader rows =
          Inputs.open(
              console,
              keyFile == null ? "-" : keyFile,
              input,
              new Wanted(false, !needed.isEmpty(), null))) {
        FeatureColumns features = new FeatureColumns(needed, rows, target.needsFeatures());
        if (features.isEmpty() && !needed.isEmpty()) {
          console.note(FeatureColumns.unused(needed));
        }
        while (rows.next()) {
          answer(
              console,
              target,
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

  private void answer(Console console, QueryTarget target, byte[] key, double[] features) {
    String estimate = target.estimate(key, features);
    console.write(onOneLine(key));
    console.print("\t");
    console.print(estimate);
    if (bounds) {
      console.print("\t");
      console.print(Long.toString(target.lowerBound(key)));
    }
    if (bounds || upperBound) {
      console.print("\t");
      console.print(Long.toString(target.upperBound(key)));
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
}
