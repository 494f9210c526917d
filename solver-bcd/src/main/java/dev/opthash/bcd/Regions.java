package dev.opthash.bcd;

import dev.opthash.bounds.internal.partition.Partition;
import dev.opthash.bounds.internal.partition.SortedKeys;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A scheme cut into regions, each a set of buckets that lie near each other. Each region is a small
 * problem of its own, so it fits the processor's cache, and several regions can be searched in
 * parallel.
 *
 * <p>The set of buckets is halved again and again across a random direction, as in a random
 * projection tree (Dasgupta and Freund, 2008). So the borders differ from one cutting to the next,
 * and no two buckets are kept apart for good.
 */
final class Regions {

  /**
   * A region has about this many buckets at most. Each kick scans its region's buckets for
   * neighbours, so larger regions make slower kicks.
   */
  static final int MAX_BUCKETS = 128;

  /** With fewer buckets, too many would be at the border of two regions. */
  private static final int MIN_BUCKETS_TO_CUT = 64;

  /**
   * With more features than this, most buckets of a region are at its border, so regions are
   * larger.
   */
  static final int FEW_FEATURES = 4;

  /** The factor by which regions are then larger. */
  private static final int LARGER_WITH_MANY_FEATURES = 4;

  /**
   * A region is halved at the median of a sample of its buckets. With this many, the halves differ
   * by a few percent.
   */
  private static final int SAMPLE_SIZE = 512;

  /**
   * Two equal buckets give no direction, so the pair is drawn again. All buckets may be equal, so
   * there is a limit.
   */
  private static final int MAX_DIRECTION_DRAWS = 8;

  private final SortedKeys keys;
  private final int[] assignment;

  /** The buckets in use, region after region, and where each region starts among them. */
  private final int[] buckets;

  private final int[] starts;

  /** Each region's keys, in rising order. */
  private final int[][] members;

  /** Each bucket's number within its region. */
  private final int[] localBucket;

  private final int[] sizes;

  /**
   * Each bucket's mean count and its centre in the dense features, in units that cost about the
   * same.
   */
  private final double[] points;

  private final int width;

  /** Each bucket's keys, if there are sparse features. Their centres are not stored. */
  private final int[][] keysOf;

  /** The part of a direction that is along the sparse features. It is all zero between uses. */
  private final double[] sparseDirection;

  private final double featureScale;

  /**
   * Cuts a scheme.
   *
   * @param keyCost about what one key costs, which relates counts to features
   */
  Regions(SortedKeys keys, int[] assignment, double keyCost, SplittableRandom random) {
    this.keys = keys;
    this.assignment = assignment;
    sizes = new int[used(assignment)];
    for (int bucket : assignment) {
      sizes[bucket]++;
    }
    buckets = IntStream.range(0, sizes.length).filter(bucket -> sizes[bucket] > 0).toArray();
    int count = countFor(keys, buckets.length);
    width = count == 1 ? 0 : keys.denseDimensions + 1;
    sparseDirection = new double[count == 1 ? 0 : keys.sparse.width()];
    keysOf =
        sparseDirection.length == 0
            ? new int[0][]
            : Greedy.group(IntStream.range(0, keys.size).toArray(), assignment);
    featureScale =
        Math.sqrt(2 * (1 - keys.lambda) * ((double) keys.size / buckets.length) * keyCost);
    points = new double[sizes.length * width];
    starts = new int[count + 1];
    starts[count] = buckets.length;
    if (count > 1) {
      locate();
      halve(0, count, random);
    }
    localBucket = new int[sizes.length];
    members = new int[count][];
    gatherKeys();
  }

  /** One more than the highest bucket, which is the number in use if there is no gap. */
  static int used(int[] assignment) {
    int highest = 0;
    for (int bucket : assignment) {
      highest = Math.max(highest, bucket);
    }
    return highest + 1;
  }

  /** The number of regions for so many buckets, which is a power of two. */
  static int countFor(SortedKeys keys, int used) {
    int share = keys.dimensions > FEW_FEATURES ? used / LARGER_WITH_MANY_FEATURES : used;
    return share < MIN_BUCKETS_TO_CUT
        ? 1
        : 2 * Integer.highestOneBit(Math.max(1, share / MAX_BUCKETS));
  }

  /**
   * A key at the distances f and x from its bucket's mean and centre costs about λ·f + w·c·x². Each
   * of the two is scaled so that it is 1 where that part is what a key costs.
   */
  private void locate() {
    for (int key = 0; key < keys.size; key++) {
      int at = assignment[key] * width;
      double share = 1.0 / sizes[assignment[key]];
      points[at] += share * keys.lambda * (double) (keys.counts[key] - keys.counts[0]);
      for (int d = 1; d < width; d++) {
        points[at + d] += share * featureScale * keys.features[key * keys.denseDimensions + d - 1];
      }
    }
  }

  /** Shares out the buckets of the regions from {@code first} up to {@code end} among them. */
  private void halve(int first, int end, SplittableRandom random) {
    if (end - first == 1) {
      return;
    }
    int from = starts[first];
    int to = starts[end];
    // From one random bucket to another is likely to be a way in which they all spread.
    double[] direction = new double[width];
    int tail;
    int head;
    int tries = 0;
    do {
      tail = buckets[random.nextInt(from, to)];
      head = buckets[random.nextInt(from, to)];
      for (int d = 0; d < width; d++) {
        direction[d] = points[head * width + d] - points[tail * width + d];
      }
    } while (++tries < MAX_DIRECTION_DRAWS
        && Arrays.stream(direction).allMatch(x -> x == 0)
        && !differSparsely(tail, head));
    addSparseCentre(head, featureScale);
    addSparseCentre(tail, -featureScale);
    long[] ranks = new long[to - from];
    int origin = buckets[from] * width;
    for (int at = from; at < to; at++) {
      double along = alongSparse(buckets[at]);
      for (int d = 0; d < width; d++) {
        along += direction[d] * (points[buckets[at] * width + d] - points[origin + d]);
      }
      // The high half of a double's bits, in the order of its values, and then the bucket.
      long bits = Double.doubleToLongBits(along);
      ranks[at - from] = ((bits ^ (bits >> 63 >>> 1)) & 0xFFFFFFFF00000000L) | buckets[at];
    }
    clearSparseDirection(head);
    clearSparseDirection(tail);
    long median = weightedMedian(ranks);
    int middle = from;
    int top = to;
    for (long rank : ranks) {
      buckets[rank < median ? middle++ : --top] = (int) rank;
    }
    int half = (end - first) / 2;
    starts[first + half] = Math.max(from + half, Math.min(to - half, middle));
    halve(first, first + half, random);
    halve(first + half, end, random);
  }

  /** Whether two buckets are seen to differ in the sparse features, by a key of each. */
  private boolean differSparsely(int bucket, int other) {
    return keysOf.length > 0
        && keys.sparse.squaredDistance(keysOf[bucket][0], keysOf[other][0]) > 0;
  }

  private void addSparseCentre(int bucket, double factor) {
    for (int member = 0; keysOf.length > 0 && member < sizes[bucket]; member++) {
      int key = keysOf[bucket][member];
      for (int at = keys.sparse.start(key); at < keys.sparse.end(key); at++) {
        sparseDirection[keys.sparse.column(at)] += factor * keys.sparse.value(at) / sizes[bucket];
      }
    }
  }

  private void clearSparseDirection(int bucket) {
    for (int member = 0; keysOf.length > 0 && member < sizes[bucket]; member++) {
      int key = keysOf[bucket][member];
      for (int at = keys.sparse.start(key); at < keys.sparse.end(key); at++) {
        sparseDirection[keys.sparse.column(at)] = 0;
      }
    }
  }

  /** The product of the direction with a bucket's centre, over the sparse features. */
  private double alongSparse(int bucket) {
    if (keysOf.length == 0) {
      return 0;
    }
    double sum = 0;
    for (int key : keysOf[bucket]) {
      for (int at = keys.sparse.start(key); at < keys.sparse.end(key); at++) {
        sum += sparseDirection[keys.sparse.column(at)] * keys.sparse.value(at);
      }
    }
    return featureScale * sum / sizes[bucket];
  }

  /** A bucket weighs its keys and half of the mean size, since both take work. */
  private long weightedMedian(long[] ranks) {
    int stride = 1 + ranks.length / SAMPLE_SIZE;
    long[] sample = new long[ranks.length / stride];
    Arrays.setAll(sample, at -> ranks[at * stride]);
    Arrays.sort(sample);
    double extra = 0.5 * keys.size / buckets.length;
    double left = Arrays.stream(sample).mapToDouble(rank -> sizes[(int) rank] + extra).sum() / 2;
    int at = 0;
    for (; at < sample.length - 1 && left > 0; at++) {
      left -= sizes[(int) sample[at]] + extra;
    }
    return sample[at];
  }

  private void gatherKeys() {
    int[] regionOf = new int[sizes.length];
    for (int region = 0; region < members.length; region++) {
      int size = 0;
      for (int at = starts[region]; at < starts[region + 1]; at++) {
        regionOf[buckets[at]] = region;
        localBucket[buckets[at]] = at - starts[region];
        size += sizes[buckets[at]];
      }
      members[region] = new int[size];
    }
    int[] filled = new int[members.length];
    for (int key = 0; key < keys.size; key++) {
      int region = regionOf[assignment[key]];
      members[region][filled[region]++] = key;
    }
  }

  int count() {
    return members.length;
  }

  /** The number of buckets in use in all regions. */
  int used() {
    return buckets.length;
  }

  int used(int region) {
    return starts[region + 1] - starts[region];
  }

  /** The scheme's number for one of a region's buckets. */
  int bucket(int region, int local) {
    return buckets[starts[region] + local];
  }

  /** A region on its own, with so many empty buckets beside those in use. */
  Partition partition(int region, int spare) {
    int[] local = new int[members[region].length];
    Arrays.setAll(local, at -> localBucket[assignment[members[region][at]]]);
    int slots = (int) Math.min(local.length, (long) used(region) + spare);
    return PricedPartition.of(keys.subset(members[region], slots), local);
  }

  /** One assignment from one for each region. Its buckets are numbered from 0 with no gap. */
  int[] join(int[][] parts) {
    int[] whole = new int[keys.size];
    int used = 0;
    for (int region = 0; region < parts.length; region++) {
      int[] numbers = new int[parts[region].length];
      for (int at = 0; at < numbers.length; at++) {
        int local = parts[region][at];
        numbers[local] = numbers[local] == 0 ? ++used : numbers[local];
        whole[members[region][at]] = numbers[local] - 1;
      }
    }
    return whole;
  }
}
