package dev.opthash.learn.internal.packing;

import dev.opthash.sketch.internal.packed.Buckets;
import dev.opthash.sketch.internal.packed.TablePlan.BucketSizes;
import dev.opthash.solver.Scheme;
import java.util.stream.IntStream;

/**
 * A histogram's counts put into buckets, each of which answers with its median.
 *
 * @param bucketOf the bucket of each entry of the histogram
 * @param error the sum over all keys of the distance from the count to that median
 */
@SuppressWarnings("ArrayRecordComponent")
record Grouping(int[] bucketOf, BucketSizes sizes, double error) {
  /** A bucket for each count. */
  static Grouping exact(Histogram histogram) {
    long[] counts = histogram.counts();
    return new Grouping(
        IntStream.range(0, counts.length).toArray(),
        new BucketSizes(new Buckets(counts, counts, counts), histogram.keys()),
        0);
  }

  static Grouping single(Histogram histogram) {
    return of(histogram, new int[histogram.size()]);
  }

  /** Entries with one number in {@code assignment} share a bucket. */
  static Grouping of(Histogram histogram, int[] assignment) {
    long[] counts = histogram.counts();
    // A scheme numbers buckets by their first entries, which is by their least counts.
    Scheme numbered = Scheme.of(counts, assignment);
    int[] bucketOf = numbered.assignment();
    long[] least = new long[numbered.buckets()];
    long[] median = new long[least.length];
    long[] greatest = new long[least.length];
    int[] keys = new int[least.length];
    for (int entry = 0; entry < counts.length; entry++) {
      int bucket = bucketOf[entry];
      least[bucket] = keys[bucket] == 0 ? counts[entry] : least[bucket];
      greatest[bucket] = counts[entry];
      keys[bucket] += histogram.keys()[entry];
    }
    long[] keysBelow = new long[least.length];
    for (int entry = 0; entry < counts.length; entry++) {
      int bucket = bucketOf[entry];
      median[bucket] = 2 * keysBelow[bucket] < keys[bucket] ? counts[entry] : median[bucket];
      keysBelow[bucket] += histogram.keys()[entry];
    }
    return answering(
        histogram, bucketOf, new BucketSizes(new Buckets(least, median, greatest), keys));
  }

  /** Takes the buckets' estimates as they are, and sums their errors. */
  static Grouping answering(Histogram histogram, int[] bucketOf, BucketSizes sizes) {
    double error = 0;
    for (int entry = 0; entry < bucketOf.length; entry++) {
      long distance =
          Math.abs(histogram.counts()[entry] - sizes.buckets().estimate()[bucketOf[entry]]);
      error += (double) distance * histogram.keys()[entry];
    }
    return new Grouping(bucketOf, sizes, error);
  }
}
