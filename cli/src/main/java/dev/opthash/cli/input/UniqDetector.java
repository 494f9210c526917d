package dev.opthash.cli.input;

/**
 * Tells the output of {@code uniq -c} from keys that start with a number, such as "2006 cars". The
 * only evidence is the padding: uniq aligns its counts on the right, in a field of a fixed width.
 */
final class UniqDetector {
  private static final int GNU_WIDTH = 7;
  private static final int BSD_WIDTH = 4;
  private static final int PREVIEW_BYTES = 500_000;

  private UniqDetector() {}

  /** Judges by the first lines, and throws if they look aligned but could be either. */
  static boolean isUniqOutput(Lines lines) {
    // Of all the lines seen, "aligned" ones start with a number that could be one of uniq's counts,
    // and "padded" ones are those among them with spaces before it, which all end at "width".
    int total = 0;
    int aligned = 0;
    int padded = 0;
    int widestPadding = 0;
    int narrowestPadding = Integer.MAX_VALUE;
    int width = 0;
    int shortestUnpadded = Integer.MAX_VALUE;
    boolean anyKey = false;
    long firstPaddedLine = 0;
    lines.rewind();
    // The look ends early once most lines have proved not to be aligned.
    while (total <= 2 * aligned + 2 && lines.previewed() < PREVIEW_BYTES && lines.nextNonBlank()) {
      total++;
      byte[] bytes = lines.bytes();
      int from = lines.start();
      while (bytes[from] == ' ') {
        from++;
      }
      int to = from;
      while (to < lines.end() && Utf8.isDigit(bytes[to])) {
        to++;
      }
      if (to == from || bytes[from] == '0' || (to < lines.end() && bytes[to] != ' ')) {
        continue;
      }
      anyKey |= Utf8.skipBlanks(bytes, to, lines.end()) < lines.end();
      int padding = from - lines.start();
      if (padding == 0) {
        shortestUnpadded = Math.min(shortestUnpadded, to - from);
      } else if (padded == 0 || to - lines.start() == width) {
        width = to - lines.start();
        firstPaddedLine = padded++ == 0 ? lines.number() : firstPaddedLine;
      } else {
        continue;
      }
      aligned++;
      widestPadding = Math.max(widestPadding, padding);
      narrowestPadding = Math.min(narrowestPadding, padding);
    }
    // uniq leaves a count without padding only if it fills the whole field.
    if (!anyKey || padded == 0 || shortestUnpadded < width) {
      return false;
    }
    boolean uniqWidth = width == GNU_WIDTH || width == BSD_WIDTH;
    // A single line with a single space, such as " 100 cars", may be a slip and proves nothing.
    if (uniqWidth && aligned == total && (padded > 1 || widestPadding > 1)) {
      return true;
    }
    boolean mostlyPadded = 2 * padded > total;
    if (mostlyPadded && (uniqWidth || (aligned == total && narrowestPadding < widestPadding))) {
      new Ambiguity(
              firstPaddedLine,
              "the lines start with aligned numbers, much like the output of uniq -c",
              "--format counts if those are counts, or --format lines if they belong to the keys")
          .raise(lines);
    }
    return false;
  }
}
