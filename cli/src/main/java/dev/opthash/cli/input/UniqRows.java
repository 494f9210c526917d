package dev.opthash.cli.input;

/** The output of {@code uniq -c}: a count, a blank, and the key. */
final class UniqRows extends LineRows {
  private final boolean counts;
  private final NumberColumn numbers;

  UniqRows(Lines lines, InputOptions options, Wanted wanted) {
    super(lines, options.verbatim);
    counts = wanted.counts() && !InputOptions.isNone(options.count);
    numbers =
        new NumberColumn(
            "count", options.decimalMark(), "; if each line is just a key, give --format lines");
  }

  @Override
  boolean next() {
    while (lines.nextNonBlank()) {
      byte[] bytes = lines.bytes();
      int from = Utf8.skipBlanks(bytes, lines.start(), lines.end());
      int to = Utf8.nextBlank(bytes, from, lines.end());
      try {
        // The count is parsed even if it is not wanted. Otherwise a line that has none would lose
        // the first word of its key with no error.
        long parsed = numbers.count(bytes, from, to);
        count = counts ? parsed : 1;
      } catch (NumberFormatException e) {
        throw lines.badRow(line(), String.valueOf(e.getMessage()));
      }
      // A count with no key is how uniq reports blank lines, which are never keys.
      if (takeKey(Math.min(to + 1, lines.end()))) {
        return true;
      }
    }
    return false;
  }
}
