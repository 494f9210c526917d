package dev.opthash.natives.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;

/** A library on the class path: the name that it is unpacked under, and what it must hold. */
record Packed(String name, long checksum, Source source) {
  interface Source {
    InputStream open() throws IOException;
  }

  /** For a library outside a jar, whose checksum is not on record. */
  static Packed read(String name, Source source) throws IOException {
    return new Packed(name, checksum(source), source);
  }

  Packed renamed(String other) {
    return new Packed(other, checksum, source);
  }

  /** Reads the whole file, since a power cut can leave one of the right size that is not whole. */
  boolean isIn(Path folder) {
    try {
      return checksum(() -> Files.newInputStream(folder.resolve(name))) == checksum;
    } catch (IOException missing) {
      return false;
    }
  }

  private static long checksum(Source source) throws IOException {
    CRC32 checksum = new CRC32();
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = source.open()) {
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        checksum.update(buffer, 0, read);
      }
    }
    return checksum.getValue();
  }
}
