package dev.opthash.cli.input;

import dev.opthash.harness.internal.report.Text;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a bad row does: it stops the reading, or with {@code --skip-bad-rows} it is counted
 * and passed over. A fault after which the next row cannot be found is never given to this.
 */
final class BadRows {
  static final String NOT_THE_HEADER = "; if this line is not the header, give --no-header";

  private final boolean skips;
  private long skipped;
  private @Nullable InputException first;
  private @Nullable InputException firstUnreadable;
  private long lineOfFirstUnreadable;

  BadRows(boolean skips) {
    this.skips = skips;
  }

  boolean skips() {
    return skips;
  }

  boolean any() {
    return first != null;
  }

  /** Throws the first fault, where skipping it would make another row pass for the header. */
  void requireNone() {
    if (first != null) {
      throw first;
    }
  }

  /** Notes a line that is passed over since it is not text, also if only a preview meets it. */
  void noteUnreadable(long line, InputException fault) {
    if (firstUnreadable == null) {
      firstUnreadable = fault;
      lineOfFirstUnreadable = line;
    }
  }

  /** Throws if such a line lies above a table's first full row, since it may be the header. */
  void requireReadableAbove(long firstFullRow) {
    if (firstUnreadable != null && lineOfFirstUnreadable < firstFullRow) {
      throw new InputException(firstUnreadable.getMessage() + NOT_THE_HEADER);
    }
  }

  /** Returns only if the row is to be skipped. */
  void skipOrThrow(InputException fault) {
    if (!skips) {
      throw fault;
    }
    skipped++;
    first = first == null ? fault : first;
  }

  /**
   * What to tell the user at the end of a file, if anything. If most rows were bad, the likelier
   * fault is how the file was read, so the message says how that was.
   */
  Optional<String> report(String file, long goodRows, Detection detection) {
    if (first == null) {
      return Optional.empty();
    }
    String how = "It was read as " + detection.evidence();
    if (goodRows == 0) {
      throw new NoGoodRowException(first.getMessage() + "; no row of the file was good. " + how);
    }
    return Optional.of(
        "Skipped "
            + Text.whole(skipped)
            + (skipped == 1 ? " bad row" : " bad rows")
            + " of "
            + file
            + ". The first: "
            + first.getMessage()
            + (skipped > goodRows
                ? "\n"
                    + "Warning: that is most of its rows, so the format or a flag is likely to be"
                    + " wrong. "
                    + how
                    + "; see --format."
                : ""));
  }
}
