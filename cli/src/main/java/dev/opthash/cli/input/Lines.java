package dev.opthash.cli.input;

import dev.opthash.sketch.internal.SketchFiles;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream into lines without copying them. The current line is the range of {@link #bytes}
 * from {@link #start} to {@link #end}.
 *
 * <p>The buffer holds unread bytes from {@code position} to {@code limit}. After them come a line
 * feed and space for one more word, as {@link Swar} needs.
 *
 * <p>To detect the format, callers read ahead between {@link #mark} and {@link #release}, which is
 * called the preview. Nothing is discarded in that time, so that even a pipe can be rewound.
 *
 * <p>Only what is read must be valid UTF-8. A format that reads whole lines calls {@link
 * #requireUtf8}. One that picks values checks those, if {@link #hasInvalidBytesFrom} says so.
 */
final class Lines {
  static final int MAX_BYTES = 4_000_000;

  /** Enough for a header and a row of the maximum length. */
  private static final int MAX_PREVIEW_BYTES = 2 * MAX_BYTES + 100_000;

  /** The lines of {@link #head} end after this many bytes. */
  private static final int MAX_HEAD_BYTES = 200_000;

  /** Text in UTF-16 or UTF-32 has shorter runs of zero bytes than this. */
  private static final int MIN_ZERO_RUN = 4;

  private static final int NO_MARK = -1;

  private final String name;
  private InputStream in;
  private final StopSignal stop;
  private final Consumer<String> notes;
  private byte[] buffer = new byte[(1 << 16) + Long.BYTES];
  private int position;
  private int limit;
  private boolean ended;
  private int start;
  private int end;
  private long number;

  /** Where the preview starts in the buffer. */
  private int mark = NO_MARK;

  private long markNumber;
  private boolean skippedZeros;
  private @Nullable InputException failure;
  private boolean requiresUtf8;

  /** The number of the last line that was not valid UTF-8, or 0. */
  private long lastInvalidLine;

  final BadRows badRows;

  /**
   * Whether a line with an odd number of quotes starts a row of several, and so cannot be skipped.
   */
  boolean quotesJoinLines;

  Lines(String name, InputStream in, BadRows badRows, StopSignal stop, Consumer<String> notes) {
    this.stop = stop;
    this.notes = notes;
    this.badRows = badRows;
    this.name = name;
    this.in = in;
    buffer[0] = '\n';
  }

  byte[] bytes() {
    return buffer;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  long number() {
    return number;
  }

  String text() {
    return Utf8.decode(buffer, start, end);
  }

  /** Moves to the next line, which ends in LF, CRLF, CR or the end of the input. */
  boolean next() {
    int i = Swar.nextSpecial(buffer, position);
    if (buffer[i] != '\n' || i == limit || i - position > MAX_BYTES) {
      return nextGood(i - position);
    }
    start = position;
    end = i;
    position = i + 1;
    number++;
    return true;
  }

  /** From now on, a line that is not valid UTF-8 is a bad row. */
  void requireUtf8() {
    requiresUtf8 = true;
  }

  /** False if the lines from this one to the current one are all valid UTF-8. */
  boolean hasInvalidBytesFrom(long line) {
    return lastInvalidLine >= line;
  }

  /** Throws if a line of the preview, up to this one, is not valid UTF-8. It then rewinds. */
  void checkUtf8Through(long line) {
    rewind();
    while (lastInvalidLine > 0 && number < line && next()) {
      Optional<String> fault = Utf8.fault(buffer, start, end);
      if (fault.isPresent()) {
        throw error(number, fault.get() + BadRows.NOT_THE_HEADER);
      }
    }
    rewind();
  }

  /** From now on, the lines that are still to be read are also parsed ahead. */
  ReadAhead readAhead(Supplier<LineParser> parsers) {
    ReadAhead ahead =
        new ReadAhead(
            in,
            parsers,
            Runtime.getRuntime().availableProcessors(),
            Runtime.getRuntime().maxMemory());
    in = ahead;
    return ahead;
  }

  /** Whether the next line is wholly in the stream, and none of it in the buffer. */
  boolean isDrained() {
    return position == limit && !ended;
  }

  /** Counts a line that was taken from {@link ReadAhead} as values. Its text is not known here. */
  void passLine() {
    start = end;
    number++;
  }

  /** Passes over lines that are not text, if that is allowed. A preview leaves them uncounted. */
  private boolean nextGood(int plain) {
    for (int known = plain; ; known = 0) {
      try {
        return nextSlowPath(known);
      } catch (InputException fault) {
        if (!fault.skippable) {
          throw fault;
        }
        badRows.noteUnreadable(number + 1, fault);
        if (mark == NO_MARK) {
          badRows.skipOrThrow(fault);
        }
        if (!skipLine(fault)) {
          return false;
        }
      }
    }
  }

  /** Moves past a line of any length and content, and tells whether it found its end. */
  private boolean skipLine(InputException fault) {
    number++;
    boolean inQuotes = false;
    while (position < limit || fill()) {
      byte b = buffer[position++];
      inQuotes ^= quotesJoinLines && b == '"';
      if (b == '\r' && (position < limit || fill()) && buffer[position] == '\n') {
        position++;
      }
      if (b == '\r' || b == '\n') {
        if (inQuotes) {
          throw new InputException(String.valueOf(fault.getMessage()));
        }
        return true;
      }
    }
    return false;
  }

  /** Moves to the next line that is not blank. */
  boolean nextNonBlank() {
    while (next()) {
      if (Utf8.skipBlanks(buffer, start, end) < end) {
        return true;
      }
    }
    return false;
  }

  /**
   * The slow path of {@link #next}, for carriage returns, text that is not ASCII and the end of the
   * buffer. The line's first {@code length} bytes are known to be plain ASCII.
   */
  private boolean nextSlowPath(int length) {
    boolean ascii = true;
    while (true) {
      if (length > MAX_BYTES) {
        throw badLine("the line is longer than 4 MB; put each key or row on a line of its own");
      }
      byte b = buffer[position + length];
      if (position + length == limit) {
        if (!fill()) {
          // If Ctrl-C ended the input, its last line may be only a part of one.
          return ended && length > 0 && !stop.isRaised() && take(length, 0, ascii);
        }
      } else if (b == '\n') {
        return take(length, 1, ascii);
      } else if (b == '\r') {
        boolean more = position + length + 1 < limit || fill();
        return take(length, more && buffer[position + length + 1] == '\n' ? 2 : 1, ascii);
      } else if (b == 0) {
        if (length == 0 && skipZeros()) {
          continue;
        }
        if (number == 0
            && SketchFiles.isSketchOrTable(
                Arrays.copyOfRange(buffer, position, position + length))) {
          throw fail(
              1,
              "this is a sketch or a packed table, which holds no keys to count; 'merge' adds"
                  + " sketches up, and 'query' and 'inspect' read either from an uncompressed"
                  + " file");
        }
        throw badLine("a zero byte, so this is not text; if it is UTF-16, give --encoding utf-16");
      } else if (b < 0) {
        ascii = false;
        length++;
      } else {
        length = Swar.nextSpecial(buffer, position + length + 1) - position;
      }
    }
  }

  /**
   * Passes over a run of zero bytes before a line, and tells whether there was one. A log has such
   * a run if it was truncated under its writer, as logrotate's copytruncate does, or after a crash.
   */
  private boolean skipZeros() {
    for (int ahead = 0; ahead < MIN_ZERO_RUN; ahead++) {
      if ((position + ahead == limit && !fill()) || buffer[position + ahead] != 0) {
        return false;
      }
    }
    while ((position < limit || fill()) && buffer[position] == 0) {
      position++;
    }
    if (number == 0 && position == limit && ended) {
      throw fail(1, "it holds only zero bytes, so this is not text");
    }
    if (!skippedZeros) {
      note(
          number + 1, "zero bytes before this line were passed over, as a truncated log has them.");
    }
    skippedZeros = true;
    return true;
  }

  private boolean take(int length, int terminator, boolean ascii) {
    start = position;
    end = start + length;
    if (!ascii) {
      Optional<String> fault = Utf8.fault(buffer, start, end);
      if (fault.isPresent()) {
        if (requiresUtf8) {
          throw badLine(fault.get());
        }
        lastInvalidLine = number + 1;
      }
      // A byte-order mark can start any line, because files that were concatenated keep theirs.
      while (Utf8.startsWithByteOrderMark(buffer, start, end)) {
        start += 3;
      }
    }
    position = end + terminator;
    number++;
    return true;
  }

  /** Reads more, unless the input has ended or a preview has all that it may hold. */
  private boolean fill() {
    if (ended || (limit == capacity() && !ensureCapacity())) {
      return false;
    }
    try {
      int read = in.read(buffer, limit, capacity() - limit);
      ended = read < 0;
      limit += Math.max(read, 0);
      buffer[limit] = '\n';
      return !ended;
    } catch (CharConversionException e) {
      throw fail(number + 1, "the text is not valid " + e.getMessage() + "; check --encoding");
    } catch (IOException e) {
      failure = InputException.unreadable(name, e);
      throw failure;
    }
  }

  private int capacity() {
    return buffer.length - Long.BYTES;
  }

  private boolean ensureCapacity() {
    int discard = mark != NO_MARK ? mark : position;
    if (discard > 0) {
      System.arraycopy(buffer, discard, buffer, 0, limit - discard);
      position -= discard;
      limit -= discard;
      mark = mark == NO_MARK ? NO_MARK : 0;
      return true;
    }
    if (capacity() == MAX_PREVIEW_BYTES) {
      return false;
    }
    buffer = Arrays.copyOf(buffer, Math.min(2 * capacity(), MAX_PREVIEW_BYTES) + Long.BYTES);
    return true;
  }

  /**
   * Starts a preview at the next line that is not blank, and tells whether there is one.
   *
   * @param blanksCount whether a line of blanks alone is a line like any other
   */
  boolean mark(boolean blanksCount) {
    mark = NO_MARK;
    if (!(blanksCount ? next() : nextNonBlank())) {
      return false;
    }
    mark = start;
    markNumber = number - 1;
    rewind();
    return true;
  }

  /** The number of the preview's first line. */
  long firstNumber() {
    return markNumber + 1;
  }

  /** The preview's first lines, as far down as a header may stand, without blanks around them. */
  List<String> head() {
    rewind();
    List<String> head = new ArrayList<>();
    while (head.size() <= Detection.MAX_TITLE_ROWS
        && previewed() < MAX_HEAD_BYTES
        && nextNonBlank()) {
      head.add(text().strip());
    }
    return head;
  }

  /** The number of bytes read since the mark. */
  int previewed() {
    return position - mark;
  }

  /**
   * Goes back to the mark. A caller that tries a dialect catches errors, as they may only mean that
   * the dialect is wrong. So an error in the input itself, such as a bad byte, is thrown again
   * here.
   */
  void rewind() {
    if (failure != null) {
      throw failure;
    }
    position = mark;
    number = markNumber;
  }

  /** Goes back to the mark and ends the preview. */
  void release() {
    rewind();
    mark = NO_MARK;
  }

  /** Tells the user something about one line, and goes on. */
  void note(long line, String text) {
    notes.accept("Note: " + name + ":" + line + ": " + text);
  }

  /** An error about one line, counted from 1. */
  InputException error(long line, String cause) {
    return new InputException(name + ":" + line + ": " + cause);
  }

  /** An error about one row, after which the next can still be read. */
  InputException badRow(long line, String cause) {
    return new InputException(name + ":" + line + ": " + cause, true);
  }

  /** An error about the line that is being read. */
  private InputException badLine(String cause) {
    return badRows.skips() ? badRow(number + 1, cause) : fail(number + 1, cause);
  }

  /** An error about the file as a whole. */
  InputException fileError(String cause) {
    return new InputException(name + ": " + cause);
  }

  /** An error in the input itself, which is remembered for {@link #rewind}. */
  private InputException fail(long line, String cause) {
    failure = error(line, cause);
    return failure;
  }

  void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
  }
}
