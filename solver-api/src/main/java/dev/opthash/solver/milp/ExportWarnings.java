package dev.opthash.solver.milp;

import dev.opthash.solver.Problem;
import dev.opthash.solver.milp.internal.PlainColumns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Tells when an exported model's numbers are such that a solver may call a wrong scheme optimal.
 * Solvers work with absolute tolerances: CBC, for one, ignores an improvement below 10⁻⁵.
 */
final class ExportWarnings {
  /** At this optimum a tolerance of 10⁻⁵ is a hundredth of a percent. */
  private static final double MIN_OPTIMUM = 0.1;

  /** Above this the rounding of one cost exceeds the usual tolerance of 10⁻⁷. */
  private static final double MAX_COST = 1e9;

  /** A binary may be off by 10⁻⁶, and the rows multiply it by the range of the counts. */
  private static final double MAX_SPREAD = 1e5;

  private ExportWarnings() {}

  /** The warnings for the problem's objective times {@code scale}, each a sentence. */
  static List<String> of(ScaledProblem scaled, double scale) {
    Problem problem = scaled.problem;
    List<String> warnings = new ArrayList<>();
    if (problem.buckets() == 1) {
      return warnings;
    }
    // Two keys in one bucket cost at least their pair's cost, and each key has a cheapest pair.
    double[] cheapest = new double[problem.size()];
    Arrays.fill(cheapest, Double.POSITIVE_INFINITY);
    double leastPositive = Double.POSITIVE_INFINITY;
    double largest = 0;
    for (int key = 0; key < problem.size(); key++) {
      for (int other = 0; other < key; other++) {
        double cost =
            problem.lambda() * (double) Math.abs(problem.count(key) - problem.count(other))
                + 2 * (1 - problem.lambda()) * problem.squaredDistance(key, other);
        cheapest[key] = Math.min(cheapest[key], cost);
        cheapest[other] = Math.min(cheapest[other], cost);
        leastPositive = cost > 0 ? Math.min(leastPositive, cost) : leastPositive;
        largest = Math.max(largest, cost);
      }
    }
    if (problem.bitPrice() > 0) {
      // One bucket costs at least its dearest pair, and more cost at least the bits of setting one
      // key apart. The lesser of the two is what has to be told from 0.
      double apart =
          PlainColumns.storage(problem, 1) + PlainColumns.storage(problem, problem.size() - 1);
      double whole = PlainColumns.storage(problem, problem.size()) + largest;
      leastPositive = whole > 0 ? Math.min(whole, apart) : apart;
      largest = Math.max(largest, ScaledProblem.largestStorage(problem));
    }
    if (largest == 0) {
      return warnings;
    }
    // At least n − b keys share a bucket, and each bears about half of a pair's cost or more. That
    // gives the size of the optimum. If it is 0, the least cost is what has to be told from it.
    int sharing = Math.max(0, problem.size() - problem.buckets());
    double small =
        Math.max(leastPositive, Arrays.stream(cheapest).sorted().limit(sharing).sum() / 2);
    warnings.addAll(of(small, largest, scale));
    if (scaled.spread > MAX_SPREAD) {
      warnings.add(
          "the counts span over 100,000 times their least difference, so a solver may call a wrong"
              + " scheme optimal at any scale; check its answer.");
    }
    return warnings;
  }

  /** The warning, if any, for an optimum of about {@code small} and costs up to {@code largest}. */
  static List<String> of(double small, double largest, double scale) {
    boolean extreme = scale * small < MIN_OPTIMUM || scale * largest > MAX_COST;
    return extreme && small > 0 ? List.of(aboutCosts(small, largest, scale)) : List.of();
  }

  private static String aboutCosts(double small, double largest, double scale) {
    // The power of ten that brings the small size to between 1 and 10, or a tenth of that.
    int exponent = (int) -Math.floor(Math.log10(small));
    exponent -= largest * Math.pow(10, exponent) > MAX_COST ? 1 : 0;
    return String.format(
        Locale.ROOT,
        "the optimum may be near %.1e and costs reach %.1e, so a solver may call a wrong scheme"
            + " optimal; %s.",
        scale * small,
        scale * largest,
        largest * Math.pow(10, exponent) > MAX_COST
            ? "no scale suits both, so check its answer"
            : "export with --objective-scale 1e" + exponent);
  }
}
