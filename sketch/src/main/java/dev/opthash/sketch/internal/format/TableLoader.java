package dev.opthash.sketch.internal.format;

import dev.opthash.sketch.internal.packed.PackedTable;
import dev.opthash.sketch.internal.packed.TableFile;
import dev.opthash.sketch.internal.storage.FileContent;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Opens a table's file, without taking in more than the start of a foreign one. */
public final class TableLoader {
  private TableLoader() {}

  public static PackedTable load(Path file) throws IOException {
    try {
      return FileContent.load(
          file, TableLoader::checkStart, bytes -> TableFile.read(ByteBuffer.wrap(bytes)));
    } catch (IllegalArgumentException fault) {
      throw new IOException(file + ": " + fault.getMessage(), fault);
    }
  }

  public static PackedTable map(Path file) throws IOException {
    if (!FileContent.hasChannel(file)) {
      return load(file);
    }
    try (FileChannel channel = FileChannel.open(file)) {
      return TableFile.read(FileContent.map(channel, TableLoader::checkStart));
    } catch (IllegalArgumentException fault) {
      throw new IOException(file + ": " + fault.getMessage(), fault);
    }
  }

  private static void checkStart(byte[] start) {
    if (SketchFile.isSketch(start)) {
      throw new BadArgumentException("it is a sketch, not a packed table");
    }
    TableFile.checkStart(start);
  }
}
