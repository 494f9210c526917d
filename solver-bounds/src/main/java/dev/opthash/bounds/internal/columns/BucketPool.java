package dev.opthash.bounds.internal.columns;

import dev.opthash.bounds.internal.ascent.BoundSearch;
import dev.opthash.bounds.internal.ascent.DualAscent;
import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.pricing.Duals;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * Gathers buckets of low reduced cost by local search. It starts from the known buckets, the
 * cheapest first, and adds, removes or swaps one key at a time. It may miss some buckets, but it is
 * many times quicker than the oracle.
 */
final class BucketPool {
  private record Entry(Bucket bucket, double reducedCost, int number) {}

  private static final Comparator<Entry> CHEAPEST_FIRST =
      Comparator.comparingDouble(Entry::reducedCost).thenComparingInt(Entry::number);

  private final Duals duals;
  private final int maxSize;
  private final Set<Bucket> buckets = new HashSet<>();
  private final NavigableSet<Entry> entries = new TreeSet<>(CHEAPEST_FIRST);

  /** The entries whose neighbours have not been tried. */
  private final NavigableSet<Entry> waiting = new TreeSet<>(CHEAPEST_FIRST);

  /** A bucket joins only if its reduced cost is below this, which falls once the pool is full. */
  private double limit;

  private int added;

  private BucketPool(Duals duals, int maxSize, double limit) {
    this.duals = duals;
    this.maxSize = maxSize;
    this.limit = limit;
  }

  /** At most so many buckets that could be part of a better scheme, by rising reduced cost. */
  static List<Bucket> gather(BoundSearch search, DualAscent ascent, int maxSize) {
    BucketPool pool =
        new BucketPool(
            ascent.duals(), maxSize, ascent.least() + ListProof.depthToClose(search, ascent));
    ascent.weights().keySet().forEach(pool::offer);
    search.best().buckets().forEach(pool::offer);
    while (!pool.waiting.isEmpty() && !search.context().shouldStop()) {
      Entry next = pool.waiting.first();
      pool.waiting.remove(next);
      search.pricing().neighbours(pool.duals, next.bucket(), pool.limit).forEach(pool::offer);
    }
    return pool.entries.stream().map(Entry::bucket).toList();
  }

  private void offer(Bucket bucket) {
    Entry entry = new Entry(bucket, duals.reducedCost(bucket), added);
    if (bucket.size == 0 || entry.reducedCost() >= limit || !buckets.add(bucket)) {
      return;
    }
    added++;
    entries.add(entry);
    waiting.add(entry);
    if (entries.size() > maxSize) {
      Entry dearest = entries.last();
      entries.remove(dearest);
      waiting.remove(dearest);
      buckets.remove(dearest.bucket());
      limit = dearest.reducedCost();
    }
  }
}
