package dev.opthash.cli.input;

/** The output of {@code uniq -c}: a count, a blank, and the key. */
final class UniqRows extends LineRows {
  private final boolean counts;
  private final NumberColumn numbers;

  private UniqRows(Lines lines, boolean counts, DecimalMark mark) {
    super(lines);
    this.counts = counts;
    this.numbers =
        new NumberColumn("count", mark, "; if each line is just a key, give --format lines");
  }

  static Rows open(Lines lines, InputOptions options, Wanted wanted) {
    return new UniqRows(
        lines, wanted.counts() && !InputOptions.isNone(options.count), options.decimalMark());
  }

  @Override
  boolean next() {
    while (lines.nextFilled()) {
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
      if (takeKey(to)) {
        return true;
      }
    }
    return false;
  }

  @Override
  boolean isTable() {
    return true;
  }
}
