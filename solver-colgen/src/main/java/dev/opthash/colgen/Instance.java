package dev.opthash.colgen;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * A problem as column generation sees it.
 *
 * <p>Keys that are alike in count and features form a kind, and are numbered next to each other. A
 * bucket that holds v keys of a kind is always written with the first v. So the master has one row
 * a kind, and no two columns differ only by swapping equal keys.
 */
final class Instance {
  final Problem problem;
  final int keys;
  final int kinds;
  final int buckets;
  final double lambda;

  /** 0 at λ = 1, where features do not matter. */
  final int dimensions;

  /** Rising. */
  final long[] counts;

  final double[][] features;

  /** What two keys cost for being together. */
  final double[][] pairCost;

  final int[] kindOf;

  /** The first key of each kind, and then the number of keys. */
  final int[] firstKey;

  private final int[] original;

  /** If told to stop, it leaves the costs of pairs unfinished. */
  Instance(Problem problem, BooleanSupplier stop) {
    this.problem = problem;
    keys = problem.size();
    buckets = Math.min(problem.buckets(), keys);
    lambda = problem.lambda();
    dimensions = lambda == 1 ? 0 : problem.dimensions();
    double[][] given = new double[keys][dimensions];
    for (int key = 0; key < keys; key++) {
      for (int d = 0; d < dimensions; d++) {
        given[key][d] = problem.feature(key, d);
      }
    }
    long[] weighed = lambda == 0 ? new long[keys] : problem.counts();
    Comparator<Integer> order =
        Comparator.<Integer>comparingLong(key -> weighed[key])
            .thenComparing(key -> given[key], Arrays::compare);
    original = IntStream.range(0, keys).boxed().sorted(order).mapToInt(key -> key).toArray();
    counts = IntStream.of(original).mapToLong(key -> weighed[key]).toArray();
    features = IntStream.of(original).mapToObj(key -> given[key]).toArray(double[][]::new);
    firstKey =
        IntStream.rangeClosed(0, keys)
            .filter(
                key ->
                    key == 0 || key == keys || order.compare(original[key - 1], original[key]) != 0)
            .toArray();
    kinds = firstKey.length - 1;
    kindOf = new int[keys];
    for (int kind = 0; kind < kinds; kind++) {
      Arrays.fill(kindOf, firstKey[kind], firstKey[kind + 1], kind);
    }
    pairCost = new double[keys][keys];
    for (int key = 0; key < keys && dimensions > 0 && !stop.getAsBoolean(); key++) {
      for (int other = 0; other < key; other++) {
        pairCost[key][other] =
            2 * (1 - lambda) * problem.squaredDistance(original[key], original[other]);
        pairCost[other][key] = pairCost[key][other];
      }
    }
  }

  /**
   * The most roundings that a term of a column's cost or bound passes through: p for a distance, up
   * to n for each of the sums over a key's pairs and over the keys, and 3n for an estimation error,
   * as {@link #errorCost} explains.
   */
  long roundings() {
    return 4L * keys + dimensions + 16;
  }

  int copies(int kind) {
    return firstKey[kind + 1] - firstKey[kind];
  }

  boolean isFirstOfKind(int key) {
    return firstKey[kindOf[key]] == key;
  }

  /**
   * The weighted estimation error of the first {@code size} members. Each distance to the mean errs
   * by at most three roundings of the members' range, and the error is at least that range.
   */
  double errorCost(int[] members, int size) {
    // Summed in two halves, which is exact.
    long upperHalves = 0;
    long lowerHalves = 0;
    for (int i = 0; i < size; i++) {
      long difference = counts[members[i]] - counts[members[0]];
      upperHalves += difference >> 32;
      lowerHalves += difference & 0xFFFF_FFFFL;
    }
    double sum = (double) upperHalves * 0x1p32 + (double) lowerHalves;
    double scaled = 0;
    for (int i = 0; i < size; i++) {
      scaled += Math.abs((double) (counts[members[i]] - counts[members[0]]) * size - sum);
    }
    return size == 0 ? 0 : lambda * scaled / size;
  }

  /** The column that holds as many keys of each kind as these are. */
  Column column(int[] members) {
    int[] sorted = members.clone();
    Arrays.sort(sorted);
    double pairs = 0;
    for (int i = 0; i < sorted.length; i++) {
      int kind = kindOf[sorted[i]];
      sorted[i] = i > 0 && kindOf[sorted[i - 1]] == kind ? sorted[i - 1] + 1 : firstKey[kind];
      double withEarlier = 0;
      for (int before = 0; before < i && dimensions > 0; before++) {
        withEarlier += pairCost[sorted[i]][sorted[before]];
      }
      pairs += withEarlier;
    }
    return new Column(sorted, pairs + errorCost(sorted, sorted.length));
  }

  List<Column> columns(Scheme scheme) {
    return IntStream.range(0, scheme.buckets())
        .mapToObj(
            bucket ->
                column(
                    IntStream.range(0, keys)
                        .filter(key -> scheme.bucketOf(original[key]) == bucket)
                        .toArray()))
        .toList();
  }

  /** The problem's assignment for columns that hold every kind exactly. */
  int[] assignment(List<Column> partition) {
    int[] next = firstKey.clone();
    int[] assignment = new int[keys];
    for (int bucket = 0; bucket < partition.size(); bucket++) {
      for (int key : partition.get(bucket).keys) {
        assignment[original[next[kindOf[key]]++]] = bucket;
      }
    }
    return assignment;
  }
}
