package dev.opthash.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Decompresses gzip, member after member. The JDK takes anything else that follows a member for the
 * end of the file, so this looks for what was left out, and says so.
 */
final class Gzip extends GZIPInputStream {
  private static final int TRAILER_BYTES = 8;

  /** Every member starts with this, and no text does. */
  private static final byte FIRST_BYTE = 0x1F;

  private final Runnable onMoreData;
  private boolean checked;
  private boolean reading;

  Gzip(InputStream in, Runnable onMoreData) throws IOException {
    super(in, 1 << 16);
    this.onMoreData = onMoreData;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    // The JDK calls this again after each member, so a long run of empty members would overflow the
    // stack. That inner call returns at once, and the loop goes on in its place.
    if (reading || length == 0) {
      return 0;
    }
    int read = 0;
    reading = true;
    try {
      while (read == 0) {
        read = super.read(into, offset, length);
      }
    } finally {
      reading = false;
    }
    if (read < 0 && !checked) {
      checked = true;
      if (hasMore()) {
        onMoreData.run();
      }
    }
    return read;
  }

  /** Zeros are only padding. */
  private boolean hasMore() throws IOException {
    for (int at = len - inf.getRemaining() + TRAILER_BYTES; len >= 0; at = 0, len = in.read(buf)) {
      for (; at < len; at++) {
        if (buf[at] == FIRST_BYTE) {
          throw new ZipException("the header of a later member is cut short or wrong");
        }
        if (buf[at] != 0) {
          return true;
        }
      }
    }
    return false;
  }
}
