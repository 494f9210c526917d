package dev.opthash.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/**
 * Replaces a tar file with a .tar.gz whose content is stored, not compressed. The build runs this
 * for the archive. That is nearly all jars, which are compressed already, so deflating it takes
 * seconds and saves next to nothing, and the assembly plugin has no setting for the gzip level.
 */
public final class ArchiveGzip {
  private static final class Storing extends GZIPOutputStream {
    Storing(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.NO_COMPRESSION);
    }
  }

  private ArchiveGzip() {}

  public static void main(String[] args) throws IOException {
    Path tar = Path.of(args[0]);
    try (OutputStream out = new Storing(Files.newOutputStream(Path.of(tar + ".gz")))) {
      Files.copy(tar, out);
    }
    Files.delete(tar);
  }
}
