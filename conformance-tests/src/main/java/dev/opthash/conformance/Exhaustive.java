package dev.opthash.conformance;

import dev.opthash.solver.Problem;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/** The oracle: the objective as it is defined, in exact fractions, over every partition. */
final class Exhaustive {
  private Exhaustive() {}

  static double objective(Problem problem, int[] assignment) {
    BigFraction sum = BigFraction.ZERO;
    for (int bucket : IntStream.of(assignment).distinct().toArray()) {
      sum =
          sum.add(
              cost(
                  problem,
                  IntStream.range(0, assignment.length)
                      .filter(key -> assignment[key] == bucket)
                      .toArray()));
    }
    return toDouble(sum);
  }

  /** For up to about ten keys. */
  static double optimum(Problem problem) {
    int sets = 1 << problem.size();
    BigFraction[] cost = new BigFraction[sets];
    Arrays.setAll(cost, set -> cost(problem, BitSet.valueOf(new long[] {set}).stream().toArray()));
    BigFraction[] best = cost.clone();
    for (int buckets = 2; buckets <= Math.min(problem.buckets(), problem.size()); buckets++) {
      // Downwards, so that the smaller sets still hold the best with one bucket fewer.
      for (int set = sets - 1; set > 0; set--) {
        int others = set & (set - 1);
        for (int rest = others; rest > 0; rest = (rest - 1) & others) {
          BigFraction split = cost[set ^ rest].add(best[rest]);
          if (split.compareTo(best[set]) < 0) {
            best[set] = split;
          }
        }
      }
    }
    return toDouble(best[sets - 1]);
  }

  private static BigFraction cost(Problem problem, int[] keys) {
    BigFraction total = BigFraction.ZERO;
    for (int key : keys) {
      total = total.add(problem.count(key));
    }
    BigFraction estimation = BigFraction.ZERO;
    BigDecimal similarity = BigDecimal.ZERO;
    for (int key : keys) {
      estimation = estimation.add(total.divide(keys.length).subtract(problem.count(key)).abs());
      for (int other : keys) {
        for (int d = 0; d < problem.dimensions(); d++) {
          similarity =
              similarity.add(
                  new BigDecimal(problem.feature(key, d))
                      .subtract(new BigDecimal(problem.feature(other, d)))
                      .pow(2));
        }
      }
    }
    BigFraction lambda = new BigFraction(problem.lambda());
    BigFraction pairs =
        new BigFraction(similarity.unscaledValue(), BigInteger.TEN.pow(similarity.scale()));
    return lambda.multiply(estimation).add(BigFraction.ONE.subtract(lambda).multiply(pairs));
  }

  private static double toDouble(BigFraction value) {
    return new BigDecimal(value.getNumerator())
        .divide(new BigDecimal(value.getDenominator()), MathContext.DECIMAL128)
        .doubleValue();
  }
}
