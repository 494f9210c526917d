package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.solver.internal.Rounding;
import java.util.Arrays;

/**
 * A lower bound on the reduced cost of every bucket in a box, for one value of the multiplier t.
 * For one thread.
 *
 * <p><b>The mean.</b> A bucket's distances above its mean m equal those below it. So weighing them
 * by 1 + t and 1 − t changes no cost, for any t in [−1, 1], but it does raise the bound at an m
 * that is not the mean. Keys inside the box's interval of means are charged nothing. The charge to
 * the others is linear in m, so for any bucket it is least at one end of the interval.
 *
 * <p><b>The size.</b> At such an end, and for a size c, each key has a term of its own: that
 * charge, plus its share from {@link FeatureCosts}, less its price. The c cheapest terms sum to a
 * bound G(c), and for the dearest of them, ν,
 *
 * <pre>G(c) = ν · c + Σ over all keys of min(0, term − ν)</pre>
 *
 * <p>The right side is a bound for any ν. Terms are linear in c, so if ν goes linearly from ν₁ at
 * c₁ to ν₂ at c₂, the sum is concave in c and lies above its chord. What is left is a parabola:
 *
 * <pre>G(c₁ + u·Δ) ≥ (1 − u) · G(c₁) + u · G(c₂) − u(1 − u) · Δ · (ν₂ − ν₁),    Δ = c₂ − c₁</pre>
 *
 * <p>Without features a size changes no term, and the bound takes every negative one, with ν = 0.
 */
final class BoxRelaxation {
  private final KeyClasses keys;
  private final CountCosts counts;
  private final FeatureCosts features;
  private final double error;
  private final CheapestKeys cheapest;

  /** The free keys' terms, at the corner 2 · (end of the means) + (end of the sizes). */
  private final double[][] terms;

  /** ν at each corner. */
  private final double[] dearest = new double[4];

  private int meanEnds;
  private int sizeEnds;
  private int worstCorner;

  /** The copies of each candidate in the relaxation's best bucket, once {@link #choose} has run. */
  final int[] chosen;

  /** Their sum. */
  int size;

  /** t. */
  double balance;

  double bound;

  /** How much the range of sizes makes the parabola sag. */
  double sag;

  /** The derivative of the bound in t, once {@link #choose} has run. */
  double rise;

  BoxRelaxation(KeyClasses keys, CountCosts counts, FeatureCosts features) {
    this.keys = keys;
    this.counts = counts;
    this.features = features;
    error = Rounding.relativeError(2 * keys.roundings());
    cheapest = new CheapestKeys(keys.size);
    terms = new double[4][keys.size];
    chosen = new int[keys.size];
  }

  /** Computes the bound from the shares as they stand, or one about {@code slack} lower. */
  void compute(Box box, double t, double slack) {
    Candidates candidates = box.candidates;
    balance = t;
    meanEnds = counts.ends;
    sizeEnds = keys.dimensions > 0 && box.minSize < box.maxSize ? 2 : 1;
    bound = Double.POSITIVE_INFINITY;

    for (int end = 0; end < meanEnds; end++) {
      double first = corner(2 * end, box.minSize, candidates, slack);
      if (sizeEnds == 1) {
        keepIfWorst(first, 2 * end, 0);
      } else {
        double last = corner(2 * end + 1, box.maxSize, candidates, slack);
        parabola(2 * end, first, last, box.maxSize - box.minSize);
      }
    }
    bound += candidates.leastRowCost + features.forced;
  }

  private void keepIfWorst(double value, int corner, double itsSag) {
    if (Double.isNaN(value)) {
      throw new IllegalStateException("a box's bound is not a number");
    }
    if (value < bound) {
      bound = value;
      worstCorner = corner;
      sag = itsSag;
    }
  }

  /** Its least value at a whole size. */
  private void parabola(int corner, double first, double last, int sizes) {
    double curve = Math.max(0, sizes * (dearest[corner + 1] - dearest[corner]));
    double vertex = curve > 0 ? 0.5 + (first - last) / (2 * curve) : first < last ? 0 : 1;
    double u = Math.rint(Math.max(0, Math.min(1, vertex)) * sizes) / sizes;
    double value = (1 - u) * first + u * last - u * (1 - u) * curve;
    keepIfWorst(
        value - error * (Math.abs(first) + Math.abs(last) + curve),
        u < 0.5 ? corner : corner + 1,
        curve / 4);
  }

  private double corner(int corner, int bucketSize, Candidates candidates, double slack) {
    int count = candidates.count;
    double[] term = terms[corner];
    double[] above = counts.above[corner / 2];
    double[] below = counts.below[corner / 2];
    double[] slopes = features.slopes;
    double[] prices = candidates.prices;
    double up = keys.lambda * (1 - error) * (1 + balance);
    double down = keys.lambda * (1 - error) * (1 - balance);
    double keysInBucket = bucketSize;
    for (int at = 0; at < count; at++) {
      term[at] = up * above[at] + down * below[at] + keysInBucket * slopes[at] - prices[at];
    }
    double sum = 0;
    for (int at = 0; at < count && candidates.forcedKeys > 0; at++) {
      sum += candidates.min[at] * term[at];
    }
    for (int at = 0; at < count && features.byPairs; at++) {
      term[at] += features.pairs[at];
    }
    if (keys.dimensions == 0) {
      for (int at = 0; at < count; at++) {
        sum += candidates.freeWeights[at] * (term[at] - Math.abs(term[at])) / 2;
      }
      return sum;
    }
    sum +=
        cheapest.leastSum(
            term, candidates, bucketSize - candidates.forcedKeys, dearest[corner], slack);
    dearest[corner] = cheapest.dearest;
    return sum;
  }

  /** Fills {@link #chosen} and {@link #rise}, at the corner nearest to the bound. */
  void choose(Box box) {
    Candidates candidates = box.candidates;
    int[] free = candidates.free;
    double[] term = terms[worstCorner];
    double limit = dearest[worstCorner];
    int left = worstCorner % 2 == 0 ? box.minSize : box.maxSize;
    for (int at = 0; at < candidates.count; at++) {
      chosen[at] = candidates.min[at] + (term[at] < limit ? free[at] : 0);
      left -= chosen[at];
    }
    for (int at = 0; at < candidates.count && left > 0 && keys.dimensions > 0; at++) {
      if (term[at] == limit) {
        chosen[at] += Math.min(left, free[at]);
        left -= free[at];
      }
    }
    double[] above = counts.above[worstCorner / 2];
    double[] below = counts.below[worstCorner / 2];
    double sum = 0;
    size = 0;
    for (int at = 0; at < candidates.count; at++) {
      size += chosen[at];
      sum += chosen[at] * (above[at] - below[at]);
    }
    rise = keys.lambda * sum;
  }

  /** The term of a candidate less ν, at the corner nearest to the bound. */
  double margin(int at) {
    return terms[worstCorner][at] - dearest[worstCorner];
  }

  /**
   * Reduced-cost fixing. Each copy that a bucket takes against the sign of term − ν raises the
   * bound by that much, so only a few such copies fit into the slack below the threshold. Writes
   * the new limits, and returns how many candidates' limits moved.
   */
  int fix(Candidates candidates, double allowance, int[] min, int[] max) {
    double safeAllowance = allowance * (1 + error);
    int moved = 0;
    for (int at = 0; at < candidates.count; at++) {
      double lowest = Double.POSITIVE_INFINITY;
      double highest = Double.NEGATIVE_INFINITY;
      for (int corner = 0; corner < 2 * meanEnds; corner += 3 - sizeEnds) {
        double margin = terms[corner][at] - dearest[corner];
        lowest = margin < lowest ? margin : lowest;
        highest = margin > highest ? margin : highest;
      }
      min[at] = candidates.min[at];
      max[at] = candidates.max[at];
      int free = max[at] - min[at];
      if (free * lowest > safeAllowance) {
        max[at] = min[at] + (int) (safeAllowance / lowest);
      } else if (-free * highest > safeAllowance) {
        min[at] = max[at] - (int) (safeAllowance / -highest);
      }
      moved += max[at] - min[at] < free ? 1 : 0;
    }
    return moved;
  }

  /** Makes the next result independent of the earlier ones. */
  void forget() {
    Arrays.fill(dearest, 0);
  }
}
