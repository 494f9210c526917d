package dev.opthash.conformance;

import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The oracle: the objective as it is defined, over every partition, with no rounding until the end.
 * All costs are whole numbers over one denominator, which clears the binary fractions of λ and the
 * features, and every size that a mean may be taken over.
 *
 * <p>Bits are irrational, so each bucket's are rounded to a double first. No cost is negative, so
 * that moves the objective by a few parts in 10¹⁶.
 */
final class Exhaustive {
  /** Further binary places of the denominator, so that a price of bits loses nothing more. */
  private static final int PRICE_PLACES = 128;

  private final Problem problem;
  private final BigInteger[][] features;
  private final BigInteger sizes;
  private final BigInteger estimationWeight;
  private final BigInteger similarityWeight;
  private final BigInteger denominator;

  private Exhaustive(Problem problem) {
    this.problem = problem;
    int featureBits = 0;
    BigInteger multiple = BigInteger.ONE;
    for (int key = 0; key < problem.size(); key++) {
      BigInteger size = BigInteger.valueOf(key + 1L);
      multiple = multiple.multiply(size.divide(multiple.gcd(size)));
      for (int d = 0; d < problem.dimensions(); d++) {
        featureBits = Math.max(featureBits, fractionBits(problem.feature(key, d)));
      }
    }
    sizes = multiple;
    features = new BigInteger[problem.size()][problem.dimensions()];
    for (int key = 0; key < problem.size(); key++) {
      for (int d = 0; d < problem.dimensions(); d++) {
        features[key][d] = whole(problem.feature(key, d), featureBits);
      }
    }
    int lambdaBits = fractionBits(problem.lambda());
    if (problem.bitPrice() > 0) {
      lambdaBits += fractionBits(problem.bitPrice()) + PRICE_PLACES;
    }
    BigInteger lambda = whole(problem.lambda(), lambdaBits);
    estimationWeight = lambda.shiftLeft(2 * featureBits);
    similarityWeight = BigInteger.ONE.shiftLeft(lambdaBits).subtract(lambda).multiply(sizes);
    denominator = sizes.shiftLeft(lambdaBits + 2 * featureBits);
  }

  /** A double has as many binary places as it has decimal ones. */
  private static int fractionBits(double value) {
    return new BigDecimal(value).scale();
  }

  private static BigInteger whole(double value, int bits) {
    return new BigDecimal(value)
        .multiply(new BigDecimal(BigInteger.ONE.shiftLeft(bits)))
        .toBigIntegerExact();
  }

  static double objective(Problem problem, int[] assignment) {
    Exhaustive exact = new Exhaustive(problem);
    BigInteger sum = BigInteger.ZERO;
    for (int bucket : IntStream.of(assignment).distinct().toArray()) {
      int[] keys =
          IntStream.range(0, assignment.length).filter(key -> assignment[key] == bucket).toArray();
      sum = sum.add(exact.cost(keys));
    }
    return exact.toDouble(sum);
  }

  /** For up to about twelve keys, as it takes 3ⁿ steps for each bucket. */
  static double optimum(Problem problem) {
    Exhaustive exact = new Exhaustive(problem);
    int sets = 1 << problem.size();
    BigInteger[] cost = new BigInteger[sets];
    Arrays.setAll(cost, set -> exact.cost(BitSet.valueOf(new long[] {set}).stream().toArray()));
    BigInteger[] best = cost.clone();
    for (int buckets = 2; buckets <= Math.min(problem.buckets(), problem.size()); buckets++) {
      // Downwards, so that the smaller sets still hold the best with one bucket fewer.
      for (int set = sets - 1; set > 0; set--) {
        int others = set & (set - 1);
        for (int rest = others; rest > 0; rest = (rest - 1) & others) {
          best[set] = best[set].min(cost[set ^ rest].add(best[rest]));
        }
      }
    }
    return exact.toDouble(best[sets - 1]);
  }

  /** One bucket's cost, times the denominator. */
  private BigInteger cost(int[] keys) {
    if (keys.length == 0) {
      return BigInteger.ZERO;
    }
    BigInteger size = BigInteger.valueOf(keys.length);
    BigInteger total = BigInteger.ZERO;
    for (int key : keys) {
      total = total.add(BigInteger.valueOf(problem.count(key)));
    }
    BigInteger deviations = BigInteger.ZERO;
    BigInteger unorderedPairs = BigInteger.ZERO;
    for (int at = 0; at < keys.length; at++) {
      BigInteger count = BigInteger.valueOf(problem.count(keys[at]));
      deviations = deviations.add(count.multiply(size).subtract(total).abs());
      for (int before = 0; before < at; before++) {
        for (int d = 0; d < problem.dimensions(); d++) {
          BigInteger difference = features[keys[at]][d].subtract(features[keys[before]][d]);
          unorderedPairs = unorderedPairs.add(difference.multiply(difference));
        }
      }
    }
    BigInteger error =
        problem.centre() == Centre.MEAN
            ? deviations.multiply(sizes.divide(size))
            : leastDistances(keys).multiply(sizes);
    return estimationWeight
        .multiply(error)
        .add(similarityWeight.multiply(unorderedPairs.shiftLeft(1)))
        .add(storage(keys));
  }

  /** The error around the median, which is the least around any of the counts. */
  private BigInteger leastDistances(int[] keys) {
    return IntStream.of(keys)
        .mapToObj(
            centre ->
                IntStream.of(keys)
                    .mapToObj(
                        key ->
                            BigInteger.valueOf(Math.abs(problem.count(key) - problem.count(centre)))
                                .multiply(BigInteger.valueOf(problem.multiplicity(key))))
                    .reduce(BigInteger.ZERO, BigInteger::add))
        .min(BigInteger::compareTo)
        .orElseThrow();
  }

  /** The price of one bucket's bits, times the denominator. */
  private BigInteger storage(int[] keys) {
    if (problem.bitPrice() == 0) {
      return BigInteger.ZERO;
    }
    double all = IntStream.range(0, problem.size()).map(problem::multiplicity).sum();
    double own = IntStream.of(keys).map(problem::multiplicity).sum();
    double bits =
        own * StrictMath.log1p((all - own) / own) / StrictMath.log(2) + problem.bitsPerBucket();
    return new BigDecimal(bits)
        .multiply(new BigDecimal(problem.bitPrice()))
        .multiply(new BigDecimal(denominator))
        .toBigInteger();
  }

  private double toDouble(BigInteger numerator) {
    return new BigDecimal(numerator)
        .divide(new BigDecimal(denominator), MathContext.DECIMAL128)
        .doubleValue();
  }
}
