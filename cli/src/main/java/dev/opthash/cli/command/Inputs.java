package dev.opthash.cli.command;

import dev.opthash.cli.input.InputException;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.NoGoodRowException;
import dev.opthash.cli.input.RowReader;
import dev.opthash.cli.input.Wanted;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.ProgressDisplay;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.File;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Opens a command's input and feeds it the rows, with a progress bar. */
public final class Inputs {
  private static final int ROWS_PER_STEP = 1 << 16;

  private Inputs() {}

  public static RowReader open(Console console, String file, InputOptions options, Wanted wanted) {
    if (file.equals("-") && console.isInputTerminal()) {
      console.note("Reading keys from the terminal; end them with Ctrl-D.");
    }
    return RowReader.open(file, options, wanted, console.in(), console.stopSignal(), console::note);
  }

  /** These files, or standard input if there are none. */
  public static List<String> orStandardInput(List<String> files) {
    return files.isEmpty() ? List.of("-") : files;
  }

  /** A file's name, for messages. */
  public static String displayName(String file) {
    return file.equals("-") ? "standard input" : file;
  }

  /**
   * Opens each file in turn, or standard input if there are none. A file whose rows were all
   * skipped is an error only if no file had a good row, since then the flags are likely to be
   * wrong.
   */
  public static void forEachFile(
      Console console,
      List<String> files,
      InputOptions options,
      Wanted wanted,
      Consumer<RowReader> action) {
    boolean anyGood = false;
    List<NoGoodRowException> unread = new ArrayList<>();
    for (String file : orStandardInput(files)) {

      try (RowReader rows = open(console, file, options, wanted)) {
        action.accept(rows);
        anyGood |= rows.goodRows() > 0;
      } catch (NoGoodRowException allSkipped) {
        unread.add(allSkipped);
      } catch (InputException fault) {
        // Input that Ctrl-C has ended may seem cut short, and the rows before that are still good.
        if (!console.stopSignal().isRaised()) {
          throw fault;
        }
      }
    }
    if (!anyGood && !unread.isEmpty()) {
      throw unread.get(0);
    }
    unread.forEach(allSkipped -> console.note("Warning: " + allSkipped.getMessage() + "."));
  }

  /**
   * Gives each row to the action, and returns the number of rows. If the action refuses a row or
   * overflows a count, the error is rethrown with the file's name and the line.
   */
  public static long forEachRow(Console console, RowReader rows, Consumer<RowReader> action) {
    long count = 0;
    OptionalLong bytes = rows.size();
    OptionalLong kilobytes = bytes.isPresent() ? OptionalLong.of(bytes.getAsLong() / 1000) : bytes;
    try (ProgressDisplay bar = new ProgressDisplay(console, "Reading KB", kilobytes)) {
      while (rows.next()) {
        action.accept(rows);
        if (++count % ROWS_PER_STEP == 0) {
          bar.update(rows.bytesRead() / 1000, "");
        }
      }
    } catch (BadArgumentException | ArithmeticException refused) {
      throw rows.error(String.valueOf(refused.getMessage()));
    }
    return count;
  }

  /**
   * Reads a whole file into the counts of its keys, and their features if those are asked for. An
   * optional feature is left out if any row has no number for it. Where the features matter, a note
   * tells of columns that are not among them, and of rows whose features are not used.
   */
  public static Prefix prefix(Console console, String file, InputOptions options, Wanted wanted) {
    try (RowReader rows = open(console, file, options, wanted)) {
      Prefix prefix = new Prefix(rows.featureNames());
      BitSet incomplete = new BitSet();
      boolean featuresMatter = wanted.features() && !wanted.featuresAreOptional();
      if (featuresMatter) {
        noteLeftOut(console, rows);
      }
      ChangedFeatures changed = new ChangedFeatures(prefix);
      forEachRow(
          console,
          rows,
          row -> {
            double[] features = row.features();
            for (int feature = 0; feature < features.length; feature++) {
              if (Double.isNaN(features[feature])) {
                incomplete.set(feature);
                features[feature] = 0;
              }
            }
            int known = prefix.size();
            int key =
                prefix.add(row.keyBytes(), row.keyOffset(), row.keyLength(), row.count(), features);
            if (featuresMatter && key < known && features.length > 0) {
              changed.compare(key, row);
            }
          });
      if (prefix.size() == 0) {
        throw empty(rows);
      }
      changed.note(rows.name()).ifPresent(console::note);
      return incomplete.isEmpty() ? prefix : without(prefix, incomplete);
    }
  }

  private static void noteLeftOut(Console console, RowReader rows) {
    List<String> names = rows.columnsLeftOut();
    if (!names.isEmpty()) {
      console.note(
          "Note: "
              + rows.name()
              + ": "
              + (names.size() == 1
                  ? "the column " + InputException.list(names) + " holds no plain numbers, and is"
                  : "the columns " + InputException.list(names) + " hold no plain numbers, and are")
              + " left out of the features. To settle this, name the features with --features,"
              + " which also reads percentages.");
    }
  }

  /** The same keys and counts, without some of the features. */
  private static Prefix without(Prefix prefix, BitSet dropped) {
    List<String> names = prefix.featureNames();
    int[] kept =
        IntStream.range(0, names.size()).filter(feature -> !dropped.get(feature)).toArray();
    Prefix narrower = new Prefix(IntStream.of(kept).mapToObj(names::get).toList());
    for (int key = 0; key < prefix.size(); key++) {
      double[] features = prefix.features(key);
      byte[] bytes = prefix.keyBytes(key);
      narrower.add(
          bytes,
          0,
          bytes.length,
          prefix.count(key),
          IntStream.of(kept).mapToDouble(feature -> features[feature]).toArray());
    }
    return narrower;
  }

  /** A file's name without its folder, for reports. */
  public static String shortName(String file) {
    return new File(displayName(file)).getName();
  }

  public static InputException empty(RowReader rows) {
    return new InputException(rows.name() + ": it is empty: there are no keys");
  }
}
