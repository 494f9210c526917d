package dev.opthash.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;

/**
 * Re-encodes a stream as UTF-8. Unlike a Reader, it hands over all the text before a bad byte and
 * only then fails, so that the message can name the right line.
 */
final class Transcoder extends InputStream {
  private static final int CHUNK = 1 << 14;

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final CharsetEncoder encoder = UTF_8.newEncoder();
  private final ByteBuffer raw = ByteBuffer.allocate(CHUNK);
  private final CharBuffer text = CharBuffer.allocate(2 * CHUNK);
  private final ByteBuffer utf8 = ByteBuffer.allocate(6 * CHUNK).limit(0);
  private boolean ended;
  private boolean malformed;

  private Transcoder(InputStream in, Charset charset) {
    this.in = in;
    this.decoder = charset.newDecoder();
  }

  static InputStream of(InputStream in, Charset charset) {
    return new Transcoder(in, charset);
  }

  @Override
  public int read() throws IOException {
    return fill() ? utf8.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int taken = Math.min(length, utf8.remaining());
    utf8.get(into, offset, taken);
    return taken;
  }

  private boolean fill() throws IOException {
    while (!utf8.hasRemaining()) {
      if (malformed) {
        throw new CharConversionException(decoder.charset().name());
      }
      if (ended) {
        return false;
      }
      int read = in.read(raw.array(), raw.position(), raw.remaining());
      ended = read < 0;
      raw.position(raw.position() + Math.max(read, 0));
      malformed = decoder.decode(raw.flip(), text, ended).isError();
      malformed |= encoder.encode(text.flip(), utf8.clear(), ended).isError();
      raw.compact();
      text.compact();
      utf8.flip();
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
