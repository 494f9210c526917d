package dev.opthash.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * The bytes of one read, and the values of each plain, good row among them. All other lines are
 * left to {@link Lines}: bad rows, blank lines, comments, and a line that the block's end cuts.
 */
final class Block {
  static final int NOT_PARSED = -1;

  final byte[] bytes;
  final Values values = new Values();
  private final LineParser parser;
  private int length;

  /** For each line: where the next one starts, and its first value or {@link #NOT_PARSED}. */
  private int[] lines = new int[1 << 10];

  Block(LineParser parser, int capacity) {
    bytes = new byte[capacity + Long.BYTES];
    this.parser = parser;
  }

  /** Reads once, and tells whether there was more to read. */
  boolean fill(InputStream in) throws IOException {
    length = in.read(bytes, 0, bytes.length - Long.BYTES);
    return length >= 0;
  }

  int length() {
    return length;
  }

  /** The index after a line's line feed, or the block's length. */
  int end(int line) {
    return lines[2 * line];
  }

  int firstValue(int line) {
    return lines[2 * line + 1];
  }

  void parse() {
    bytes[length] = '\n';
    values.truncate(0);
    for (int line = 0, from = 0; from < length; line++) {
      if (2 * line == lines.length) {
        lines = Arrays.copyOf(lines, 2 * lines.length);
      }
      from = parseLine(line, from);
    }
  }

  /** Returns where the next line starts. */
  private int parseLine(int line, int from) {
    int feed = Swar.nextSpecial(bytes, from);
    int to = feed;
    // A comment starts with #, and a byte-order mark with a byte that is not ASCII.
    boolean plain = bytes[from] != '#' && bytes[from] != (byte) 0xEF;
    boolean ascii = true;
    if (bytes[feed] != '\n') {
      for (; bytes[feed] != '\n'; feed = Swar.nextSpecial(bytes, feed + 1)) {
        ascii &= bytes[feed] >= 0;
        plain &= bytes[feed] != 0 && (bytes[feed] != '\r' || bytes[feed + 1] == '\n');
      }
      to = bytes[feed - 1] == '\r' ? feed - 1 : feed;
    }
    int first = values.size();
    boolean parsed =
        plain
            && feed < length
            && Utf8.skipBlanks(bytes, from, to) < to
            && tryParse(from, to, ascii);
    lines[2 * line] = Math.min(feed + 1, length);
    lines[2 * line + 1] = parsed ? first : NOT_PARSED;
    return feed + 1;
  }

  private boolean tryParse(int from, int to, boolean ascii) {
    int before = values.size();
    try {
      parser.parse(bytes, from, to, values);
      if (ascii || values.utf8Fault(before).isEmpty()) {
        return true;
      }
    } catch (LineParser.MalformedLineException reportedWhenRead) {
      // The line is parsed again in its turn.
    }
    values.truncate(before);
    return false;
  }
}
