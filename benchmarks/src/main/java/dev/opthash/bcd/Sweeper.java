package dev.opthash.bcd;

import dev.opthash.bounds.internal.partition.Partition;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Sweeps from one start, by bcd's own code or by Algorithm 1 as printed, in one order of keys. */
public final class Sweeper {
  private static final long SEED = 7;

  private final SortedKeys keys;
  private final int[] start;

  public Sweeper(Problem problem, Scheme start) {
    keys = new SortedKeys(problem);
    this.start = keys.fromProblem(start);
  }

  public int[] fast(int sweeps) {
    Partition partition = new Partition(keys, start);
    Descent descent = new Descent(partition, new SplittableRandom(SEED), () -> false);
    for (int sweep = 0; sweep < sweeps; sweep++) {
      descent.sweep();
    }
    return partition.assignment();
  }

  /** One sweep in which every sum is taken over the bucket's members, as the paper writes it. */
  public int[] printed() {
    int[] assignment = start.clone();
    int[][] members = new int[keys.buckets][keys.size];
    int[] sizes = new int[keys.buckets];
    for (int key = 0; key < keys.size; key++) {
      members[assignment[key]][sizes[assignment[key]]++] = key;
    }
    double[] sums = new double[keys.buckets];
    double[] errors = new double[keys.buckets];
    for (int bucket = 0; bucket < keys.buckets; bucket++) {
      sums[bucket] =
          Arrays.stream(members[bucket], 0, sizes[bucket])
              .mapToDouble(key -> (double) keys.counts[key])
              .sum();
      errors[bucket] = error(members[bucket], sizes[bucket], sums[bucket]);
    }
    for (int key : order()) {
      int own = assignment[key];
      int at = 0;
      while (members[own][at] != key) {
        at++;
      }
      members[own][at] = members[own][--sizes[own]];
      sums[own] -= (double) keys.counts[key];
      errors[own] = error(members[own], sizes[own], sums[own]);
      double[] rises = new double[keys.buckets];
      Arrays.setAll(
          rises, bucket -> rise(key, members[bucket], sizes[bucket], sums[bucket], errors[bucket]));
      int best = own;
      for (int bucket = 0; bucket < keys.buckets; bucket++) {
        best = rises[bucket] < rises[best] ? bucket : best;
      }
      assignment[key] = best;
      members[best][sizes[best]++] = key;
      sums[best] += (double) keys.counts[key];
      errors[best] = error(members[best], sizes[best], sums[best]);
    }
    return assignment;
  }

  private double rise(int key, int[] members, int size, double sum, double error) {
    double pairs = 0;
    for (int at = 0; at < size; at++) {
      pairs += keys.squaredDistance(key, members[at]);
    }
    members[size] = key;
    return keys.lambda * (error(members, size + 1, sum + (double) keys.counts[key]) - error)
        + (1 - keys.lambda) * 2 * pairs;
  }

  private double error(int[] members, int size, double sum) {
    double mean = sum / size;
    double error = 0;
    for (int at = 0; at < size; at++) {
      error += Math.abs((double) keys.counts[members[at]] - mean);
    }
    return error;
  }

  /** The order in which {@link Descent} takes the keys in its first sweep. */
  private int[] order() {
    SplittableRandom random = new SplittableRandom(SEED);
    int[] left = IntStream.range(0, keys.size).toArray();
    int[] order = new int[keys.size];
    for (int last = keys.size - 1; last >= 0; last--) {
      int pick = random.nextInt(last + 1);
      order[keys.size - 1 - last] = left[pick];
      left[pick] = left[last];
    }
    return order;
  }
}
