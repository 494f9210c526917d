package dev.opthash.bounds.internal.keys;

import dev.opthash.bounds.internal.partition.Partition;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The keys of a problem, grouped into classes of equal keys, in rising order of count. Two keys are
 * equal if they agree in everything that the objective weighs: the count unless λ = 0, and the
 * features unless λ = 1. Swapping two equal keys changes no cost, so a bucket is described by how
 * many copies of each class it holds. Errors are measured from bucket means.
 */
public final class KeyClasses {
  /** The number of classes. */
  public final int size;

  public final int keys;
  public final int buckets;
  public final double lambda;

  /** w = 2(1 − λ). Two keys at distance d cost w · d² for sharing a bucket. */
  public final double pairWeight;

  /** 0 at λ = 1, where features do not matter. */
  public final int dimensions;

  /** All 0 at λ = 0, where counts do not matter. */
  public final long[] counts;

  /** By dimension, then by class. */
  public final double[][] features;

  /** The number of keys in each class. */
  public final int[] copies;

  private final SortedKeys sorted;
  private final int[] classOf;

  /** The classes under the problem's own λ. */
  public KeyClasses(SortedKeys sorted) {
    this(sorted, sorted.lambda);
  }

  /** The classes for the similarity error alone, which is the objective at λ = 0. */
  public static KeyClasses byFeatures(SortedKeys sorted) {
    return new KeyClasses(sorted, 0);
  }

  private KeyClasses(SortedKeys sorted, double lambda) {
    this.sorted = sorted;
    this.lambda = lambda;
    keys = sorted.size;
    buckets = sorted.buckets;
    pairWeight = 2 * (1 - lambda);
    dimensions = sorted.dimensions;
    double[] all = sorted.allFeatures();
    classOf = dimensions == 0 && lambda > 0 ? sorted.level : numberClasses(sorted, all, lambda > 0);
    size = IntStream.of(classOf).max().orElse(0) + 1;
    counts = new long[size];
    features = new double[dimensions][size];
    copies = new int[size];
    for (int key = 0; key < keys; key++) {
      copies[classOf[key]]++;
      counts[classOf[key]] = lambda > 0 ? sorted.counts[key] : 0;
      for (int d = 0; d < dimensions; d++) {
        features[d][classOf[key]] = all[key * dimensions + d];
      }
    }
  }

  private static int[] numberClasses(SortedKeys sorted, double[] features, boolean byCount) {
    int[] classOf = new int[sorted.size];
    Map<KeyIdentity, Integer> known = new HashMap<>();
    int classes = 0;
    for (int key = 0; key < sorted.size; key++) {
      if (byCount && key > 0 && sorted.level[key] != sorted.level[key - 1]) {
        known = new HashMap<>();
      }
      Integer earlier =
          known.putIfAbsent(
              new KeyIdentity(0, features, key * sorted.dimensions, sorted.dimensions), classes);
      classOf[key] = earlier == null ? classes++ : earlier;
    }
    return classOf;
  }

  /** The number of classes that a problem has, or limit + 1 as soon as it is seen to have more. */
  public static int count(Problem problem, int limit) {
    int dimensions = problem.lambda() == 1 ? 0 : problem.dimensions();
    if (dimensions == 0 && problem.lambda() == 0) {
      return 1;
    }
    if (dimensions == 0) {
      return distinctCounts(problem, limit);
    }
    Set<KeyIdentity> seen = new HashSet<>();
    for (int key = 0; key < problem.size() && seen.size() <= limit; key++) {
      // Each nonzero's number and then its value.
      int[] nonzeros = problem.nonzeroDimensions(key);
      double[] entries = new double[2 * nonzeros.length];
      for (int at = 0; at < nonzeros.length; at++) {
        entries[2 * at] = nonzeros[at];
        entries[2 * at + 1] = problem.feature(key, nonzeros[at]);
      }
      seen.add(
          new KeyIdentity(
              problem.lambda() > 0 ? problem.count(key) : 0, entries, 0, entries.length));
    }
    return seen.size();
  }

  /** Most counts of a real stream are small, and are marked in an array without being hashed. */
  private static int distinctCounts(Problem problem, int limit) {
    boolean[] small = new boolean[1 << 12];
    Set<Long> seen = new HashSet<>();
    for (int key = 0; key < problem.size() && seen.size() <= limit; key++) {
      long count = problem.count(key);
      if (count >= small.length) {
        seen.add(count);
      } else if (!small[(int) count]) {
        small[(int) count] = true;
        seen.add(count);
      }
    }
    return seen.size();
  }

  /** The class of one of the problem's keys. */
  public int classOfKey(int key) {
    return classOf[sorted.placeOf(key)];
  }

  /** The most roundings that a term of a sum over classes passes through, with its distance. */
  public long roundings() {
    return (long) size + dimensions + 16;
  }

  public double squaredDistance(int member, int other) {
    double sum = 0;
    for (double[] axis : features) {
      sum += (axis[member] - axis[other]) * (axis[member] - axis[other]);
    }
    return sum;
  }

  /** A scheme's buckets. */
  public List<Bucket> buckets(Scheme scheme) {
    return buckets(sorted.fromProblem(scheme));
  }

  /** The buckets in use of an assignment of the sorted keys. */
  public List<Bucket> buckets(int[] assignment) {
    int[] ends = new int[buckets + 1];
    for (int bucket : assignment) {
      ends[bucket + 1]++;
    }
    Arrays.parallelPrefix(ends, Integer::sum);
    int[] members = new int[keys];
    for (int key = 0; key < keys; key++) {
      members[ends[assignment[key]]++] = classOf[key];
    }
    BucketStatistics statistics = new BucketStatistics(this);
    List<Bucket> partition = new ArrayList<>();
    for (int bucket = 0, from = 0; bucket < buckets; from = ends[bucket++]) {
      if (from < ends[bucket]) {
        Arrays.sort(members, from, ends[bucket]);
        for (int at = from; at < ends[bucket]; at++) {
          statistics.append(members[at], 1);
        }
        partition.add(statistics.finish());
      }
    }
    return partition;
  }

  /** The problem's assignment for buckets that together hold every key once. */
  public int[] assignment(List<Bucket> partition) {
    return sorted.toProblem(sortedAssignment(partition));
  }

  /** The same buckets, ready for moves of single keys under the problem's own objective. */
  public Partition partition(List<Bucket> partition) {
    return new Partition(sorted, sortedAssignment(partition));
  }

  private int[] sortedAssignment(List<Bucket> partition) {
    int[] next = new int[size + 1];
    for (int member = 0; member < size; member++) {
      next[member + 1] = next[member] + copies[member];
    }
    // The buckets of the copies, class after class.
    int[] homes = new int[keys];
    int[] filled = next.clone();
    for (int number = 0; number < partition.size(); number++) {
      Bucket bucket = partition.get(number);
      for (int at = 0; at < bucket.classes.length; at++) {
        int from = filled[bucket.classes[at]];
        Arrays.fill(homes, from, from + bucket.copies[at], number);
        filled[bucket.classes[at]] += bucket.copies[at];
      }
    }
    int[] assignment = new int[keys];
    for (int key = 0; key < keys; key++) {
      assignment[key] = homes[next[classOf[key]]++];
    }
    return assignment;
  }

  /** Whether a problem has at most so many classes. */
  public static boolean hasAtMost(Problem problem, int classes) {
    return problem.size() <= classes || count(problem, classes) <= classes;
  }
}
