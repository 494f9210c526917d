package dev.opthash.solver.milp;

import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import dev.opthash.solver.milp.internal.PlainColumns;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A problem in units that suit floating-point solvers. Counts start at 0 and end between 64 and
 * 128, which bounds every big-M, and costs are of like size. Both units are powers of two, so the
 * change is exact.
 */
final class ScaledProblem {
  final Problem problem;
  final int keys;
  final int buckets;
  final double[] counts;

  /** The largest count. */
  final double range;

  /** The cost of one unit of estimation error. */
  final double errorCost;

  /** The problem's objective for one unit of the model's. */
  final double objectiveUnit;

  /** The largest cost of any one term, in the model's units. */
  final double largestCost;

  /** The range of the counts over the least difference between two, or 1 if they do not matter. */
  final double spread;

  /** Every centre of counts is a whole number over this. */
  final double grid;

  ScaledProblem(Problem problem) {
    this.problem = problem;
    keys = problem.size();
    buckets = Math.min(problem.buckets(), keys);
    long[] distinct = LongStream.of(problem.counts()).distinct().sorted().toArray();
    double span =
        problem.lambda() == 0 ? 0 : (double) (distinct[distinct.length - 1] - distinct[0]);
    double countUnit = unit(span);
    counts =
        LongStream.of(problem.counts())
            .mapToDouble(count -> span == 0 ? 0 : (double) (count - distinct[0]) / countUnit)
            .toArray();
    range = span / countUnit;
    BigInteger sizes = BigInteger.ONE;
    for (int size = 2; size <= keys && problem.centre() == Centre.MEAN; size++) {
      sizes =
          sizes.multiply(BigInteger.valueOf(size / sizes.gcd(BigInteger.valueOf(size)).intValue()));
    }
    grid = sizes.doubleValue() * countUnit;
    double largest = Math.max(problem.lambda() * span, largestStorage(problem));
    for (int key = 0; key < keys; key++) {
      for (int other = 0; other < key; other++) {
        largest =
            Math.max(largest, 2 * (1 - problem.lambda()) * problem.squaredDistance(key, other));
      }
    }
    objectiveUnit = unit(largest);
    largestCost = largest / objectiveUnit;
    errorCost = span == 0 ? 0 : problem.lambda() * countUnit / objectiveUnit;
    long closest =
        IntStream.range(1, distinct.length)
            .mapToLong(i -> distinct[i] - distinct[i - 1])
            .min()
            .orElse(1);
    spread = Math.max(1, span / (double) closest);
  }

  private static double unit(double largest) {
    return largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest) - 6);
  }

  /** The similarity cost of one ordered pair. */
  double pairCost(int key, int other) {
    return (1 - problem.lambda()) * problem.squaredDistance(key, other) / objectiveUnit;
  }

  /** The price of the bits of a bucket of this size. */
  double storageCost(int size) {
    return PlainColumns.storage(problem, size) / objectiveUnit;
  }

  static double largestStorage(Problem problem) {
    return IntStream.rangeClosed(1, problem.size())
        .mapToDouble(size -> PlainColumns.storage(problem, size))
        .max()
        .orElseThrow();
  }

  /** Each bucket's mean or median, and 0 for an empty one. */
  double[] centres(int[] assignment) {
    double[] centres = new double[buckets];
    for (int j = 0; j < buckets; j++) {
      int bucket = j;
      double[] members =
          IntStream.range(0, keys)
              .filter(key -> assignment[key] == bucket)
              .mapToDouble(key -> counts[key])
              .toArray();
      if (problem.centre() == Centre.MEAN) {
        centres[j] = Arrays.stream(members).average().orElse(0);
      } else if (members.length > 0) {
        Arrays.sort(members);
        centres[j] = members[members.length / 2];
      }
    }
    return centres;
  }
}
