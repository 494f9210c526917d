package dev.opthash.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** A stream whose bytes are decoded from another's, a buffer at a time. */
abstract class DecodedStream extends InputStream {
  final InputStream in;

  /** The bytes that are ready, from its position to its limit. */
  final ByteBuffer decoded;

  DecodedStream(InputStream in, ByteBuffer decoded) {
    this.in = in;
    this.decoded = decoded.limit(0);
  }

  /** Decodes until a byte is ready, and tells whether there was one. */
  abstract boolean fill() throws IOException;

  @Override
  public int read() throws IOException {
    return fill() ? decoded.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int taken = Math.min(length, decoded.remaining());
    decoded.get(into, offset, taken);
    return taken;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
