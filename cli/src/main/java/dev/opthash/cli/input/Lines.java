package dev.opthash.cli.input;

import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream into lines of valid UTF-8, in place.
 *
 * <p>The buffer holds unread bytes from {@code position} to {@code limit}, then a line feed as a
 * sentinel and room for one more word, so the scan needs no test for the end. Words are read
 * through a ByteBuffer, as a VarHandle costs tens of milliseconds at start-up.
 *
 * <p>Detection reads ahead between {@link #mark} and {@link #release}. Nothing is discarded in that
 * time, so that even a pipe can be rewound.
 */
final class Lines {
  static final int MAX_BYTES = 4_000_000;

  /** Room for a header and a row of the greatest length. */
  private static final int MAX_PREVIEW = 2 * MAX_BYTES + 100_000;

  private static final long PAST_CARRIAGE_RETURN = 0x0E0E0E0E0E0E0E0EL;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private final String name;
  private final InputStream in;
  private byte[] buffer = new byte[(1 << 16) + Long.BYTES];
  private ByteBuffer words = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
  private int position;
  private int limit;
  private boolean ended;
  private int start;
  private int end;
  private long number;
  private int mark = -1;
  private long markNumber;
  private @Nullable InputException failure;

  Lines(String name, InputStream in) {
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
    int i = nextSpecial(position);
    if (buffer[i] != '\n' || i == limit || i - position > MAX_BYTES) {
      return nextWithCare(i - position);
    }
    start = position;
    end = i;
    position = i + 1;
    number++;
    return true;
  }

  /** Moves to the next line that is not blank. */
  boolean nextFilled() {
    while (next()) {
      if (Utf8.skipBlanks(buffer, start, end) < end) {
        return true;
      }
    }
    return false;
  }

  /** The index of the next byte that is at most a carriage return or is not ASCII. */
  private int nextSpecial(int from) {
    for (int i = from; ; i += Long.BYTES) {
      long word = words.getLong(i);
      // A borrow can flag a wrong byte, but only above one that is rightly flagged.
      long flags = ((word - PAST_CARRIAGE_RETURN) | word) & HIGH_BITS;
      if (flags != 0) {
        return i + (Long.numberOfTrailingZeros(flags) >>> 3);
      }
    }
  }

  /** Finishes a line whose first {@code length} bytes are plain ASCII. */
  private boolean nextWithCare(int length) {
    boolean ascii = true;
    while (true) {
      if (length > MAX_BYTES) {
        throw fail(
            number + 1, "the line is longer than 4 MB; put each key or row on a line of its own");
      }
      byte b = buffer[position + length];
      if (position + length == limit) {
        if (!fill()) {
          return ended && length > 0 && take(length, 0, ascii);
        }
      } else if (b == '\n') {
        return take(length, 1, ascii);
      } else if (b == '\r') {
        boolean more = position + length + 1 < limit || fill();
        return take(length, more && buffer[position + length + 1] == '\n' ? 2 : 1, ascii);
      } else if (b == 0) {
        throw fail(
            number + 1,
            "a zero byte, so this is not text; if it is UTF-16, give --encoding utf-16");
      } else if (b < 0) {
        ascii = false;
        length++;
      } else {
        length = nextSpecial(position + length + 1) - position;
      }
    }
  }

  private boolean take(int length, int terminator, boolean ascii) {
    start = position;
    end = start + length;
    position = end + terminator;
    number++;
    if (!ascii) {
      int invalid = Utf8.firstInvalid(buffer, start, end);
      if (invalid >= 0) {
        // Any bytes are valid in some code page, so a guess could only misread in silence.
        throw fail(
            number,
            "byte 0x"
                + HexFormat.of().withUpperCase().toHexDigits(buffer[invalid])
                + " is not valid UTF-8; name the encoding, such as --encoding windows-1252");
      }
      // On any line, because joined files keep their marks.
      while (Utf8.startsWithByteOrderMark(buffer, start, end)) {
        start += 3;
      }
    }
    return true;
  }

  /** Reads more, unless the input has ended or a preview has all that it may hold. */
  private boolean fill() {
    if (ended || (limit == capacity() && !makeRoom())) {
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

  private boolean makeRoom() {
    int discard = mark >= 0 ? mark : position;
    if (discard > 0) {
      System.arraycopy(buffer, discard, buffer, 0, limit - discard);
      position -= discard;
      limit -= discard;
      mark = Math.min(mark, 0);
      return true;
    }
    if (capacity() == MAX_PREVIEW) {
      return false;
    }
    buffer = Arrays.copyOf(buffer, Math.min(2 * capacity(), MAX_PREVIEW) + Long.BYTES);
    words = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
    return true;
  }

  /** Starts a preview at the next line that is not blank, and tells whether there is one. */
  boolean mark() {
    mark = -1;
    if (!nextFilled()) {
      return false;
    }
    mark = start;
    markNumber = number - 1;
    rewind();
    return true;
  }

  /** The number of bytes read since the mark. */
  int previewed() {
    return position - mark;
  }

  /**
   * Goes back to the mark. A fault that a trial reading put down to its own guess comes up here.
   */
  void rewind() {
    if (failure != null) {
      throw failure;
    }
    position = mark;
    number = markNumber;
  }

  /** Goes back to the mark for the last time. */
  void release() {
    rewind();
    mark = -1;
  }

  /** An error at a line, or about the whole file if that is 0. */
  InputException error(long line, String cause) {
    return new InputException(name + (line > 0 ? ":" + line : "") + ": " + cause);
  }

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
