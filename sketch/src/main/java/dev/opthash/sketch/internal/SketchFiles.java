package dev.opthash.sketch.internal;

import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.format.SketchFile;
import dev.opthash.sketch.internal.packed.TableFile;
import dev.opthash.sketch.internal.storage.AtomicFile;
import dev.opthash.sketch.internal.storage.FileContent;
import dev.opthash.sketch.internal.storage.InPlace;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Function;

/** What the command needs of files, to read, write and lock them just as {@link Sketch} does. */
public final class SketchFiles {

  private SketchFiles() {}

  /** Whether a regular file starts as a sketch does. */
  public static boolean isSketch(Path file) throws IOException {
    return FileContent.startsWith(file, start -> SketchFile.isSketch(start) && isBinary(start));
  }

  /** Whether a regular file starts as a packed table does. */
  public static boolean isTable(Path file) throws IOException {
    return FileContent.startsWith(file, start -> TableFile.isTable(start) && isBinary(start));
  }

  /**
   * Text may start with the same four letters as our files do. But the version that follows them
   * has a high byte of zero, which text never has.
   */
  private static boolean isBinary(byte[] start) {
    return start[start.length - 1] == 0;
  }

  /** Whether these bytes are the start of a sketch or of a packed table. */
  public static boolean isSketchOrTable(byte[] start) {
    return SketchFile.isSketch(start) || TableFile.isTable(start);
  }

  /** Reads a stream to its end, unless its first bytes show that it is no sketch. */
  public static byte[] readBytes(InputStream in) throws IOException {
    return FileContent.read(in, SketchFile::checkStart);
  }

  /** Reads a file through a channel that stays open, and so keeps its locks. */
  public static byte[] readBytes(FileChannel file) throws IOException {
    return FileContent.read(file, SketchFile::checkStart);
  }

  /**
   * Opens a file that may be a sketch or a table, and gives it to the function for its kind. A
   * table is mapped if it can be, so it may be larger than the heap.
   */
  public static <T> T open(Path file, Function<Sketch, T> ifSketch, Function<CountTable, T> ifTable)
      throws IOException {
    if (isTable(file)) {
      return ifTable.apply(CountTable.map(file));
    }
    return FileContent.load(
        file, SketchFiles::checkEither, bytes -> parse(bytes, ifSketch, ifTable));
  }

  /** The same for a stream. */
  public static <T> T open(
      InputStream in, Function<Sketch, T> ifSketch, Function<CountTable, T> ifTable)
      throws IOException {
    return parse(FileContent.read(in, SketchFiles::checkEither), ifSketch, ifTable);
  }

  /** The same for bytes that are in memory already. */
  public static <T> T open(
      byte[] bytes, Function<Sketch, T> ifSketch, Function<CountTable, T> ifTable) {
    checkEither(bytes);
    return parse(bytes, ifSketch, ifTable);
  }

  private static void checkEither(byte[] start) {
    if (TableFile.isTable(start)) {
      TableFile.checkStart(start);
    } else if (SketchFile.isSketch(start) || start.length == 0) {
      SketchFile.checkStart(start);
    } else {
      throw new BadArgumentException("not an opthash sketch or table");
    }
  }

  private static <T> T parse(
      byte[] bytes, Function<Sketch, T> ifSketch, Function<CountTable, T> ifTable) {
    return TableFile.isTable(bytes)
        ? ifTable.apply(CountTable.fromBytes(bytes))
        : ifSketch.apply(Sketch.fromBytes(bytes));
  }

  /**
   * Writes a file as {@link AtomicFile} does. If the content is a sketch, a lock on {@link
   * InPlace#LOCK_POSITION} lasts until it is saved.
   */
  public static void write(Path file, byte[] bytes) throws IOException {
    if (SketchFile.isSketch(bytes)) {
      AtomicFile.writeLocked(file, bytes);
    } else {
      AtomicFile.write(file, bytes);
    }
  }
}
