package dev.opthash.sketch.internal.table;

import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A scheme's keys, split into those alone in a bucket and those that share one.
 *
 * @param own the hashes of the first
 * @param shared the hashes of the second
 * @param bucketOf the bucket of each shared key, numbered from 0 with none empty
 * @param buckets the number of shared buckets
 */
@SuppressWarnings("ArrayRecordComponent")
public record StoredKeys(long[] own, long[] shared, int[] bucketOf, int buckets) {
  /** Splits distinct hashes by their non-negative bucket numbers. */
  public static StoredKeys of(long[] hashes, int[] assignment) {
    int[] sizes = new int[IntStream.of(assignment).max().orElse(0) + 1];
    for (int bucket : assignment) {
      sizes[bucket]++;
    }
    int[] number = new int[sizes.length];
    int buckets = 0;
    for (int bucket = 0; bucket < sizes.length; bucket++) {
      number[bucket] = sizes[bucket] > 1 ? buckets++ : -1;
    }
    long[] own = new long[hashes.length];
    long[] shared = new long[hashes.length];
    int[] bucketOf = new int[hashes.length];
    int owners = 0;
    int sharers = 0;
    for (int key = 0; key < hashes.length; key++) {
      if (number[assignment[key]] < 0) {
        own[owners++] = hashes[key];
      } else {
        shared[sharers] = hashes[key];
        bucketOf[sharers++] = number[assignment[key]];
      }
    }
    return new StoredKeys(
        Arrays.copyOf(own, owners),
        Arrays.copyOf(shared, sharers),
        Arrays.copyOf(bucketOf, sharers),
        buckets);
  }

  /** The hashes of a scheme's keys, which must be distinct and as many as the scheme has. */
  public static long[] hashes(List<String> keys, Scheme scheme) {
    if (keys.size() != scheme.size()) {
      throw new IllegalArgumentException(
          "there are " + keys.size() + " keys, but the scheme has " + scheme.size());
    }
    Map<Long, String> seen = new HashMap<>();
    long[] hashes = new long[keys.size()];
    int at = 0;
    for (String key : keys) {
      hashes[at] = KeyHash.of(key);
      String earlier = seen.put(hashes[at++], key);
      if (earlier != null) {
        throw new BadArgumentException(
            earlier.equals(key)
                ? "the key \"" + key + "\" appears twice"
                : "the keys \""
                    + earlier
                    + "\" and \""
                    + key
                    + "\" have one hash, so a sketch cannot tell them apart");
      }
    }
    return hashes;
  }
}
