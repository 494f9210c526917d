package dev.opthash.spark;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Function;

/** A function of a file's bytes, which a thread does not compute again for a recent file. */
final class FileMemo<V> {
  @SuppressWarnings("ArrayRecordComponent") // The array's identity is what spares a comparison.
  private record Known<V>(byte[] file, V value) {}

  private final RecentFiles<Integer, Known<V>> byChecksum =
      new RecentFiles<>(known -> known.file().length);
  private final Function<byte[], V> function;

  FileMemo(Function<byte[], V> function) {
    this.function = function;
  }

  /** The checksum that ends a file only finds a candidate, whose bytes must then be the same. */
  V of(byte[] file) {
    Integer checksum =
        file.length < Integer.BYTES ? 0 : ByteBuffer.wrap(file).getInt(file.length - Integer.BYTES);
    Known<V> known = byChecksum.get(checksum);
    if (known != null && known.file() == file) {
      return known.value();
    }
    V value =
        known != null && Arrays.equals(known.file(), file) ? known.value() : function.apply(file);
    byChecksum.put(checksum, new Known<>(file, value));
    return value;
  }
}
