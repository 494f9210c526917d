package dev.opthash.cli.input;

import java.util.Optional;
import java.util.function.Supplier;

/** Rows that a {@link LineParser} finds, one on each line. Most are parsed on other threads. */
abstract class ParsedRows extends LineRows {
  private final LineParser parser;
  private final Values own = new Values();
  private final ReadAhead ahead;
  private Values values = own;
  private boolean anyGood;

  /**
   * @param parser for the lines that this thread parses itself
   * @param parsers makes one like it for each block that is parsed ahead
   */
  ParsedRows(Lines lines, LineParser parser, Supplier<LineParser> parsers) {
    super(lines, false);
    this.parser = parser;
    ahead = lines.readAhead(parsers);
  }

  /**
   * Reads the values that follow the key, from the index {@code first}.
   *
   * @throws NumberFormatException if that makes it a bad row
   */
  abstract void takeValues(Values row, int first);

  /** Whether the current line is never a row, and never a bad one. It is asked once a line. */
  boolean isIgnored() {
    return false;
  }

  /** What to say of the current line. */
  String describe(LineParser.MalformedLineException fault) {
    return String.valueOf(fault.getMessage());
  }

  /** Called once, when the parser of this thread has just read the first good row. */
  void checkFirstRow() {}

  @Override
  final boolean next() {
    Values parsed = anyGood && lines.isDrained() ? ahead.nextParsed() : null;
    if (parsed == null) {
      return parseNext();
    }
    lines.passLine();
    take(parsed, ahead.firstValue());
    return true;
  }

  private boolean parseNext() {
    do {
      if (!lines.nextNonBlank()) {
        return false;
      }
    } while (isIgnored());
    own.truncate(0);
    try {
      parser.parse(lines.bytes(), lines.start(), lines.end(), own);
    } catch (LineParser.MalformedLineException fault) {
      // A name that is in another encoding is not found, so that may be the cause.
      Optional<String> encoding = Utf8.fault(lines.bytes(), lines.start(), lines.end());
      throw lines.badRow(
          line(), describe(fault) + (encoding.isEmpty() ? "" : "; also, " + encoding.get()));
    }
    Optional<String> invalid = own.utf8Fault(0);
    if (invalid.isPresent()) {
      throw lines.badRow(line(), invalid.get());
    }
    take(own, 0);
    if (!anyGood) {
      checkFirstRow();
      anyGood = true;
    }
    return true;
  }

  private void take(Values row, int key) {
    values = row;
    keyStart = row.start(key);
    keyEnd = row.end(key);
    try {
      takeValues(row, key + 1);
    } catch (NumberFormatException fault) {
      throw lines.badRow(line(), String.valueOf(fault.getMessage()));
    }
  }

  @Override
  final boolean isComment() {
    return super.isComment() || ContainerLogs.isEmpty(lines.text());
  }

  @Override
  final byte[] keyBytes() {
    return values.bytes();
  }
}
