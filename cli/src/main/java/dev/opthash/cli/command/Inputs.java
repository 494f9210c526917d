package dev.opthash.cli.command;

import dev.opthash.cli.input.InputException;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.RowReader;
import dev.opthash.cli.input.Wanted;
import dev.opthash.cli.output.Bar;
import dev.opthash.cli.output.Console;
import dev.opthash.harness.internal.Text;
import dev.opthash.learn.FinishedCounts;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** Opens a command's input and feeds it the rows, with a progress bar. */
public final class Inputs {
  private static final int ROWS_A_STEP = 1 << 16;

  private Inputs() {}

  public static RowReader open(Console console, String file, InputOptions options, Wanted wanted) {
    if (file.equals("-") && console.isTyped()) {
      console.note("Reading keys from the terminal; end them with Ctrl-D.");
    }
    return RowReader.open(file, options, wanted, console.in(), console::note);
  }

  /**
   * Gives each row to the action, and returns the number of rows. If the action refuses a row or
   * overflows a count, the error is rethrown with the file's name and the line.
   */
  public static long forEachRow(Console console, RowReader rows, Consumer<RowReader> action) {
    long count = 0;
    OptionalLong bytes = rows.size();
    OptionalLong kilobytes = bytes.isPresent() ? OptionalLong.of(bytes.getAsLong() / 1000) : bytes;
    try (Bar bar = new Bar(console, "Reading KB", kilobytes)) {
      while (rows.next()) {
        action.accept(rows);
        if (++count % ROWS_A_STEP == 0) {
          bar.at(rows.bytesRead() / 1000, "");
        }
      }
    } catch (BadArgumentException | ArithmeticException refused) {
      throw rows.error(String.valueOf(refused.getMessage()));
    }
    return count;
  }

  /** Reads a whole file into the counts of its keys, and their features if those are asked for. */
  public static Prefix prefix(
      Console console, String file, InputOptions options, boolean features) {
    try (RowReader rows = open(console, file, options, new Wanted(true, features, null))) {
      Prefix prefix = new Prefix(rows.featureNames());
      forEachRow(
          console,
          rows,
          row ->
              prefix.add(
                  row.keyBytes(), row.keyOffset(), row.keyLength(), row.count(), row.features()));
      if (prefix.size() == 0) {
        throw empty(rows);
      }
      noteIfLines(console, rows, prefix.key(0));
      return prefix;
    }
  }

  /** Adds a file's rows to counts that are to be packed. The file may be empty. */
  public static void addTo(
      FinishedCounts counts, Console console, String file, InputOptions options) {
    try (RowReader rows = open(console, file, options, new Wanted(true, false, null))) {
      forEachRowWithNote(
          console,
          rows,
          row -> counts.add(row.keyBytes(), row.keyOffset(), row.keyLength(), row.count()));
    }
  }

  /** As {@link #forEachRow}, and then tells a user at a terminal if the rows were read as lines. */
  public static void forEachRowWithNote(
      Console console, RowReader rows, Consumer<RowReader> action) {
    if (!console.isTerminal()) {
      // No note can follow, so the rows are spared a second callback.
      forEachRow(console, rows, action);
      return;
    }
    List<String> firstKey = new ArrayList<>();
    forEachRow(
        console,
        rows,
        row -> {
          if (firstKey.isEmpty()) {
            firstKey.add(row.key());
          }
          action.accept(row);
        });
    firstKey.forEach(key -> noteIfLines(console, rows, key));
  }

  /** Shows a user at a terminal the first key, in case a table was taken for lines. */
  private static void noteIfLines(Console console, RowReader rows, String firstKey) {
    if (!rows.isTable() && console.isTerminal()) {
      console.note(
          "Read one key a line, starting with \""
              + Text.printable(firstKey.substring(0, Math.min(60, firstKey.length())))
              + "\". For a table, see --format.");
    }
  }

  /** A file's name without its folder, for reports. */
  public static String shortName(String file) {
    return file.equals("-") ? "standard input" : new File(file).getName();
  }

  public static InputException empty(RowReader rows) {
    return new InputException(rows.name() + ": it is empty: there are no keys");
  }
}
