package dev.opthash.cli.input;

import com.github.luben.zstd.ZstdDirectBufferDecompressingStreamNoFinalizer;
import com.github.luben.zstd.ZstdIOException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/**
 * Decompresses zstd, frame after frame. The library's own stream can take a last frame that is cut
 * short for the end of the file, so this one feeds the decoder itself. The decoder's window is in
 * native memory.
 */
final class Zstd extends DecodedStream {
  /** The data is at fault, and the message says how. */
  static final class DamagedDataException extends IOException {
    private static final long serialVersionUID = 1;

    private DamagedDataException(String how) {
      super("the zstd data " + how);
    }
  }

  private static final int CHUNK_BYTES = 1 << 17;

  /**
   * A window of 2 GB, as {@code zstd --long=31} declares, is the largest that the format's library
   * takes.
   */
  private static final int MAX_WINDOW_LOG = 31;

  private final byte[] chunk = new byte[CHUNK_BYTES];
  private final ByteBuffer compressed = ByteBuffer.allocateDirect(CHUNK_BYTES).limit(0);
  private final ZstdDirectBufferDecompressingStreamNoFinalizer decoder =
      new ZstdDirectBufferDecompressingStreamNoFinalizer(compressed) {
        @Override
        protected ByteBuffer refill(ByteBuffer empty) {
          try {
            return empty.clear().put(chunk, 0, Math.max(0, in.read(chunk))).flip();
          } catch (IOException failure) {
            throw new UncheckedIOException(failure);
          }
        }
      };

  private Zstd(InputStream in) throws IOException {
    super(in, ByteBuffer.allocateDirect(CHUNK_BYTES));
    decoder.setLongMax(MAX_WINDOW_LOG);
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
    while (!decoded.hasRemaining() && decoder.hasRemaining()) {
      boolean fed = compressed.hasRemaining();
      try {
        decoder.read(decoded.clear());
      } catch (ZstdIOException fault) {
        throw describe(fault);
      } catch (UncheckedIOException unreadable) {
        throw unreadable.getCause();
      }
      decoded.flip();
      if (!fed && !compressed.hasRemaining() && !decoded.hasRemaining() && decoder.hasRemaining()) {
        throw new DamagedDataException("is cut short");
      }
    }
    return decoded.hasRemaining();
  }

  private static DamagedDataException describe(ZstdIOException fault) {
    if (fault.getErrorCode() == com.github.luben.zstd.Zstd.errMemoryAllocation()) {
      return new DamagedDataException(
          "needs a window of up to 2 GB outside Java's heap; raise the process's memory limit, as"
              + " with ulimit -v, or lower the heap, as with JAVA_OPTS=-Xmx256m");
    }
    return new DamagedDataException("is damaged (" + fault.getMessage() + ")");
  }

  @Override
  public void close() throws IOException {
    decoder.close();
    in.close();
  }
}
