package dev.opthash.cli;

import dev.opthash.cli.input.InputException;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.RowReader;
import dev.opthash.cli.input.Wanted;
import dev.opthash.harness.internal.Text;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.File;
import java.util.function.Consumer;

/** Feeds a file's rows to a command, with a progress bar, and puts the line on what they cause. */
final class Inputs {
  private static final int ROWS_A_STEP = 1 << 16;

  private Inputs() {}

  static RowReader open(Console console, String file, InputOptions options, Wanted wanted) {
    if (file.equals("-") && console.isTyped()) {
      console.note("Reading keys from the terminal; end them with Ctrl-D.");
    }
    return RowReader.open(file, options, wanted, console.in());
  }

  /** Returns the number of rows. */
  static long forEachRow(Console console, RowReader rows, Consumer<RowReader> action) {
    long count = 0;
    try (Bar bar = new Bar(console, "Reading KB", rows.size() < 0 ? -1 : rows.size() / 1000)) {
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

  static Prefix prefix(Console console, String file, InputOptions options, boolean features) {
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
      if (!rows.isTable() && console.isTerminal()) {
        String first = prefix.key(0);
        console.note(
            "Read one key a line, starting with \""
                + Text.printable(first.substring(0, Math.min(60, first.length())))
                + "\". For a table, see --format.");
      }
      return prefix;
    }
  }

  /** A file's name without its folder, for reports. */
  static String shortName(String file) {
    return file.equals("-") ? "standard input" : new File(file).getName();
  }

  static InputException empty(RowReader rows) {
    return new InputException(rows.name() + ": it is empty: there are no keys");
  }
}
