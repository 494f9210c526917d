package dev.opthash.cli.input;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Cuts lines into the cells of a record, trimmed and unquoted, without decoding them.
 *
 * <p>This is not left to a CSV library, because in tab-separated files a quote is syntax in one
 * cell and text in the next.
 */
final class Cells {
  static final int MAX_COLUMNS = 10_000;

  enum Quoting {
    /** RFC 4180: a cell that opens with a quote runs to the closing one. */
    CSV,
    /** Quotes are text, except around a cell that a spreadsheet would have had to quote. */
    WHERE_NEEDED,
    /** Quotes are text. */
    NONE
  }

  private final Lines lines;
  private final byte delimiter;
  private final Quoting quoting;

  /** The columns whose cells keep their blanks and their quotes. */
  private final BitSet verbatim = new BitSet();

  private byte[] bytes = new byte[256];
  private int length;
  private int[] ends = new int[16];
  private boolean[] quoted = new boolean[16];
  private int size;
  private long line;

  Cells(Lines lines, char delimiter, Quoting quoting, List<Integer> verbatimColumns) {
    verbatimColumns.forEach(verbatim::set);
    this.lines = lines;
    this.delimiter = (byte) delimiter;
    this.quoting = quoting;
  }

  int size() {
    return size;
  }

  long line() {
    return line;
  }

  byte[] bytes() {
    return bytes;
  }

  int start(int cell) {
    return cell == 0 ? 0 : ends[cell - 1];
  }

  int end(int cell) {
    return ends[cell];
  }

  boolean isQuoted(int cell) {
    return quoted[cell];
  }

  String text(int cell) {
    return Utf8.decode(bytes, start(cell), end(cell));
  }

  /** Moves to the next record that is not empty. A lone {@code ""} is a key, so it counts. */
  boolean next() {
    while (lines.nextNonBlank()) {
      split();
      if (length > 0 || (size == 1 && quoted[0])) {
        return true;
      }
    }
    return false;
  }

  private void split() {
    line = lines.number();
    size = 0;
    length = 0;
    int i = lines.start();
    do {
      int padding = i;
      i = skipPadding(i);
      keep(delimiter == ' ' ? i : padding, i);
      boolean opens = i < lines.end() && lines.bytes()[i] == '"';
      i = opens && quoting == Quoting.CSV ? quotedCell(i + 1) : bareCell(i);
    } while (i++ < lines.end());
  }

  /**
   * Skips the blanks before a cell. If the delimiter is a space, this makes a run of spaces count
   * as one. If it is a tab, tabs are not skipped, since two in a row enclose an empty cell.
   */
  private int skipPadding(int from) {
    byte[] in = lines.bytes();
    while (from < lines.end() && (in[from] == ' ' || (in[from] == '\t' && delimiter != '\t'))) {
      from++;
    }
    return from;
  }

  /** Appends blanks or quotes that only a verbatim column keeps. */
  private void keep(int from, int to) {
    if (verbatim.get(size)) {
      append(from, to);
    }
  }

  private int bareCell(int from) {
    byte[] in = lines.bytes();
    int stop = indexOf(delimiter, from);
    int to = Utf8.trimEnd(in, from, stop);
    if (quoting == Quoting.WHERE_NEEDED && neededItsQuotes(in, from, to)) {
      quotedCell(from + 1);
    } else {
      append(from, to);
      keep(to, stop);
      endCell(false);
    }
    return stop;
  }

  /**
   * Whether a cell is in quotes that a spreadsheet would have added: it is empty, has a space at
   * either end, or holds a comma or a doubled quote.
   */
  private static boolean neededItsQuotes(byte[] in, int from, int to) {
    if (to - from < 2 || in[from] != '"' || in[to - 1] != '"') {
      return false;
    }
    boolean needed = to - from == 2 || in[from + 1] == ' ' || in[to - 2] == ' ';
    int i = from + 1;
    while (i < to - 1) {
      boolean quote = in[i] == '"';
      if (quote && (i + 2 == to || in[i + 1] != '"')) {
        return false;
      }
      needed |= quote || in[i] == ',';
      i += quote ? 2 : 1;
    }
    return needed;
  }

  /** Reads a cell from after its opening quote, across lines if need be, and returns its end. */
  private int quotedCell(int from) {
    keep(from - 1, from);
    while (true) {
      int quote = indexOf((byte) '"', from);
      append(from, quote);
      if (quote == lines.end()) {
        // Always LF, so that a key does not depend on the system that saved the file.
        append((byte) '\n');
        long before = lines.number();
        if (!lines.next()) {
          throw badQuote("a quote opens here and never closes", false);
        }
        if (lines.number() > before + 1) {
          throw lines.error(
              before + 1, "this line of a quoted cell is not text, and cannot be skipped alone");
        }
        from = lines.start();
      } else if (quote + 1 < lines.end() && lines.bytes()[quote + 1] == '"') {
        append((byte) '"');
        keep(quote, quote + 1);
        from = quote + 2;
      } else {
        int stop = delimiter == ' ' ? quote + 1 : skipPadding(quote + 1);
        keep(quote, stop);
        endCell(true);
        if (stop < lines.end() && lines.bytes()[stop] != delimiter) {
          throw badQuote("text follows a closing quote", true);
        }
        return stop;
      }
    }
  }

  /** A row that has taken in other lines cannot be skipped, as they may be good rows. */
  private InputException badQuote(String cause, boolean closed) {
    String advice =
        "; quote the whole cell and double the quotes inside it, or give --format lines if each"
            + " line is just a key";
    return closed && lines.number() == line
        ? lines.badRow(line, cause + advice)
        : lines.error(line, cause + advice);
  }

  private int indexOf(byte wanted, int from) {
    byte[] in = lines.bytes();
    int end = lines.end();
    while (from < end && in[from] != wanted) {
      from++;
    }
    return from;
  }

  private void append(int from, int to) {
    reserve(to - from);
    System.arraycopy(lines.bytes(), from, bytes, length, to - from);
    length += to - from;
  }

  private void append(byte b) {
    reserve(1);
    bytes[length++] = b;
  }

  private void reserve(int more) {
    if (length + more > bytes.length) {
      if (length + more > Lines.MAX_BYTES) {
        throw lines.error(line, "the row is longer than 4 MB; look for a quote that never closes");
      }
      bytes = Arrays.copyOf(bytes, Math.min(2 * (length + more), Lines.MAX_BYTES));
    }
  }

  private void endCell(boolean wasQuoted) {
    if (size == ends.length) {
      if (size == MAX_COLUMNS) {
        throw lines.error(
            line,
            "the row has more than 10,000 columns; keep only those you need, or check --delimiter");
      }
      ends = Arrays.copyOf(ends, Math.min(2 * size, MAX_COLUMNS));
      quoted = Arrays.copyOf(quoted, ends.length);
    }
    quoted[size] = wasQuoted;
    ends[size++] = length;
  }
}
