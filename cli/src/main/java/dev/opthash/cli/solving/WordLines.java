package dev.opthash.cli.solving;

import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.RowReader;
import dev.opthash.cli.input.Wanted;
import dev.opthash.cli.output.Console;
import java.util.List;
import java.util.regex.Pattern;

/** Reads a solver's text file a line at a time, as words between blanks. */
final class WordLines {
  /** Takes each line that is not blank. */
  interface Reader {
    /** Returns whether to go on. The row's key is the line's text. */
    boolean line(RowReader row, List<String> words);
  }

  private static final Pattern BLANKS = Pattern.compile("\\s+");

  private WordLines() {}

  static void read(Console console, String file, Reader reader) {
    try (RowReader rows =
        Inputs.open(console, file, InputOptions.wholeLines(), new Wanted(false, false, null))) {
      boolean more = true;
      while (more && rows.next()) {
        more = reader.line(rows, List.of(BLANKS.split(rows.key(), -1)));
      }
    }
  }
}
