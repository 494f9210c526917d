package dev.opthash.harness.internal.finished;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.harness.internal.data.StreamKeys;
import dev.opthash.sketch.internal.HashedSketch;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The keys to query, by number: first those of a stream, and then some that it does not have. */
final class QueryKeys {
  private static final int ABSENT_KEYS = 20_000;

  private final StreamKeys present;
  private final List<byte[]> absent;

  QueryKeys(StreamKeys present) {
    this.present = present;
    Map<Long, byte[]> byHash = new LinkedHashMap<>();
    for (int number = 0; number < ABSENT_KEYS; number++) {
      byte[] key = ("\0absent " + number).getBytes(UTF_8);
      byHash.put(HashedSketch.hash(key, 0, key.length), key);
    }
    IntStream.range(0, present.size()).forEach(key -> byHash.remove(present.hash(key)));
    absent = List.copyOf(byHash.values());
  }

  IntStream present() {
    return IntStream.range(0, present.size());
  }

  IntStream absent() {
    return IntStream.range(present.size(), present.size() + absent.size());
  }

  /** The count of a key of the stream. */
  long count(int key) {
    return present.count(key);
  }

  byte[] bytes(int key) {
    return key < present.size() ? present.bytes(key) : absent.get(key - present.size());
  }

  long hash(int key) {
    return key < present.size()
        ? present.hash(key)
        : HashedSketch.hash(bytes(key), 0, bytes(key).length);
  }

  /** An absent key borrows the features of one of the stream's. */
  double[] features(int key) {
    return present.features(key % present.size());
  }
}
