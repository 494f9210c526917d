package dev.opthash.learn.internal.packing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A scheme that the user gave, in which each key has its own bucket number, whatever its count. */
public final class GivenScheme {
  private record Key(long hash, long secondHash) implements Serializable {}

  private final Map<Key, Integer> buckets = new HashMap<>();

  public GivenScheme(List<String> keys, Scheme scheme) {
    if (keys.size() != scheme.size()) {
      throw new IllegalArgumentException(
          "there are " + keys.size() + " keys, but the scheme has " + scheme.size());
    }
    for (String key : keys) {
      byte[] bytes = key.getBytes(UTF_8);
      Key hashed = new Key(KeyHash.of(key), KeyHash.second(bytes, 0, bytes.length));
      if (buckets.put(hashed, scheme.bucketOf(buckets.size())) != null) {
        throw new BadArgumentException("the key \"" + key + "\" appears twice");
      }
    }
  }

  /** The scheme's buckets with these counts, and the way to each key's bucket among them. */
  record Applied(Grouping grouping, ShardJob.Assignment assignment) {}

  /** Keys of the scheme that have no count are left out. */
  Applied to(HashedCounts counts) {
    record Counted(Key key, long count, int bucket) {}
    List<Counted> rising = new ArrayList<>();
    buckets.forEach(
        (key, bucket) ->
            counts
                .countOf(key.hash(), key.secondHash())
                .ifPresent(count -> rising.add(new Counted(key, count, bucket))));
    if (rising.size() < counts.size()) {
      throw new BadArgumentException(
          String.format(
              Locale.ROOT,
              "the scheme has no bucket for %,d of the %,d keys; solve it for these counts",
              counts.size() - rising.size(),
              counts.size()));
    }
    rising.sort(Comparator.comparingLong(Counted::count).thenComparingInt(Counted::bucket));
    int[] ones = new int[rising.size()];
    Arrays.fill(ones, 1);
    Grouping grouping =
        Grouping.of(
            new Histogram(rising.stream().mapToLong(Counted::count).toArray(), ones),
            rising.stream().mapToInt(Counted::bucket).toArray());
    Map<Key, Integer> renumbered = new HashMap<>();
    for (int entry = 0; entry < rising.size(); entry++) {
      renumbered.put(rising.get(entry).key(), grouping.bucketOf()[entry]);
    }
    return new Applied(
        grouping,
        (hash, secondHash, count, inSecondScheme) ->
            requireNonNull(renumbered.get(new Key(hash, secondHash))));
  }
}
