package dev.opthash.spark;

import java.lang.ref.SoftReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What each thread has made of the files that it used last. A thread keeps its newest file, and
 * older ones up to {@link #MAX_BYTES} in all. The collector may take them when memory is short.
 */
final class RecentFiles<K, V> {
  static final int MAX_BYTES = 32 << 20;

  /** Added to each file's length, so that tiny files are bounded too. */
  private static final int OVERHEAD_BYTES_PER_FILE = 1024;

  private final class Kept {
    final Map<K, V> oldestFirst = new LinkedHashMap<>(16, 0.75f, true);
    long bytes;
  }

  @SuppressWarnings("ThreadLocalUsage") // Every instance is a constant.
  private final ThreadLocal<SoftReference<Kept>> ofThread = new ThreadLocal<>();

  private final ToIntFunction<V> fileLength;

  RecentFiles(ToIntFunction<V> fileLength) {
    this.fileLength = fileLength;
  }

  @Nullable V get(K key) {
    return kept().oldestFirst.get(key);
  }

  void put(K key, V value) {
    Kept kept = kept();
    V replaced = kept.oldestFirst.put(key, value);
    kept.bytes += size(value) - (replaced == null ? 0 : size(replaced));
    Iterator<V> oldest = kept.oldestFirst.values().iterator();
    while (kept.bytes > MAX_BYTES && kept.oldestFirst.size() > 1) {
      kept.bytes -= size(oldest.next());
      oldest.remove();
    }
  }

  private long size(V value) {
    return (long) fileLength.applyAsInt(value) + OVERHEAD_BYTES_PER_FILE;
  }

  private Kept kept() {
    SoftReference<Kept> reference = ofThread.get();
    Kept kept = reference == null ? null : reference.get();
    if (kept == null) {
      kept = new Kept();
      ofThread.set(new SoftReference<>(kept));
    }
    return kept;
  }
}
