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
final class Transcoder extends DecodedStream {
  private static final int CHUNK_BYTES = 1 << 14;

  private final CharsetDecoder decoder;
  private final CharsetEncoder encoder = UTF_8.newEncoder();
  private final ByteBuffer raw = ByteBuffer.allocate(CHUNK_BYTES);
  private final CharBuffer text = CharBuffer.allocate(2 * CHUNK_BYTES);
  private boolean ended;
  private boolean malformed;

  Transcoder(InputStream in, Charset charset) {
    super(in, ByteBuffer.allocate(6 * CHUNK_BYTES));
    this.decoder = charset.newDecoder();
  }

  @Override
  boolean fill() throws IOException {
    while (!decoded.hasRemaining()) {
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
      malformed |= encoder.encode(text.flip(), decoded.clear(), ended).isError();
      raw.compact();
      text.compact();
      decoded.flip();
    }
    return true;
  }
}
