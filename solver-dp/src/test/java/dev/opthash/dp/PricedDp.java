package dev.opthash.dp;

import dev.opthash.solver.Problem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The oracle for medians and priced bits: the quadratic program over sorted keys, with no pruning.
 */
final class PricedDp {
  private PricedDp() {}

  /** The least λ · error from medians + price · bits. */
  static double optimum(Problem problem) {
    int[] order =
        IntStream.range(0, problem.size())
            .boxed()
            .sorted(Comparator.comparingLong(problem::count))
            .mapToInt(key -> key)
            .toArray();
    long all = IntStream.of(order).mapToLong(problem::multiplicity).sum();
    int n = order.length;
    int layers = problem.buckets() >= n ? 0 : problem.buckets();
    double[][] best = new double[n + 1][layers + 1];
    for (int to = 1; to <= n; to++) {
      Arrays.fill(best[to], Double.POSITIVE_INFINITY);
      for (int from = 0; from < to; from++) {
        long keys = 0;
        for (int at = from; at < to; at++) {
          keys += problem.multiplicity(order[at]);
        }
        int median = from;
        for (long seen = problem.multiplicity(order[from]); 2 * seen < keys; ) {
          seen += problem.multiplicity(order[++median]);
        }
        double error = 0;
        for (int at = from; at < to; at++) {
          long distance = Math.abs(problem.count(order[at]) - problem.count(order[median]));
          error += (double) distance * problem.multiplicity(order[at]);
        }
        double bits =
            (double) keys * Math.log1p((double) (all - keys) / (double) keys) / Math.log(2)
                + problem.bitsPerBucket();
        double cost = problem.lambda() * error + problem.bitPrice() * bits;
        for (int used = Math.min(1, layers); used <= layers; used++) {
          best[to][used] = Math.min(best[to][used], best[from][Math.max(0, used - 1)] + cost);
        }
      }
    }
    return best[n][layers];
  }
}
