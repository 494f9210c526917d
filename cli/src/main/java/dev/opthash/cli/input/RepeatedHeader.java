package dev.opthash.cli.input;

import java.util.List;
import java.util.stream.IntStream;

/** Knows a table's header when it comes again, as it does where {@code cat} has joined files. */
final class RepeatedHeader {
  /** How a row compares with the header. */
  enum Match {
    NONE,
    SAME,
    /** It has the same names in another order. */
    REORDERED
  }

  private final List<String> names;
  private final int length;
  private final int byteSum;

  /** Takes the current record as the header. */
  RepeatedHeader(Cells header) {
    names = texts(header);
    length = length(header);
    byteSum = byteSum(header);
  }

  /** Nearly every row differs in its length or the sum of its bytes, and is never decoded. */
  Match match(Cells row) {
    if (length(row) != length || row.size() != names.size() || byteSum(row) != byteSum) {
      return Match.NONE;
    }
    List<String> cells = texts(row);
    if (cells.equals(names)) {
      return Match.SAME;
    }
    return cells.containsAll(names) && names.containsAll(cells) ? Match.REORDERED : Match.NONE;
  }

  private static List<String> texts(Cells row) {
    return IntStream.range(0, row.size()).mapToObj(row::text).toList();
  }

  private static int length(Cells row) {
    return row.end(row.size() - 1);
  }

  private static int byteSum(Cells row) {
    int sum = 0;
    for (int at = 0; at < length(row); at++) {
      sum += row.bytes()[at];
    }
    return sum;
  }
}
