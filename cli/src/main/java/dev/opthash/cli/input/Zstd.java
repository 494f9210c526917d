package dev.opthash.cli.input;

import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * Decompresses zstd, frame after frame. The library's own stream can take a last frame that is cut
 * short for the end of the file, so this one feeds the decoder itself.
 */
final class Zstd extends DecodedStream {
  /** The data is at fault, and the message says how. */
  static final class Damaged extends IOException {
    private static final long serialVersionUID = 1;

    private Damaged(String how) {
      super("the zstd data " + how);
    }
  }

  private static final int CHUNK = 1 << 17;

  private final ZstdDecompressCtx decoder = new ZstdDecompressCtx();
  private final byte[] chunk = new byte[CHUNK];
  private final ByteBuffer compressed = ByteBuffer.allocateDirect(CHUNK).limit(0);
  private boolean betweenFrames = true;

  private Zstd(InputStream in) {
    super(in, ByteBuffer.allocateDirect(CHUNK));
  }

  static InputStream open(InputStream in) throws IOException {
    try {
      return new Zstd(in);
    } catch (LinkageError noLibrary) {
      throw new IOException(
          "the zstd library does not load here; pipe the file in through 'zstd -dc'", noLibrary);
    }
  }

  @Override
  boolean fill() throws IOException {
    while (!decoded.hasRemaining()) {
      // A decoder that filled its output in the middle of a frame may have more without input.
      if (!compressed.hasRemaining() && (betweenFrames || decoded.limit() < CHUNK)) {
        int read = in.read(chunk);
        if (read < 0) {
          if (betweenFrames) {
            return false;
          }
          throw new Damaged("is cut short");
        }
        compressed.clear().put(chunk, 0, read).flip();
      }
      try {
        betweenFrames = decoder.decompressDirectByteBufferStream(decoded.clear(), compressed);
      } catch (ZstdException fault) {
        throw new Damaged(
            "is damaged, or needs a window above 128 MB (" + fault.getMessage() + ")");
      }
      decoded.flip();
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    decoder.close();
    in.close();
  }
}
