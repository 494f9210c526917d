package dev.opthash.colgen;

import dev.opthash.solver.internal.Rounding;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the column of least value among those of one size c, or proves that none is below a target.
 *
 * <p>Given a bucket's mean count m and feature centre μ, its cost is a sum over its keys: λ|f − m|
 * + 2(1 − λ)c‖x − μ‖² each. So the search halves boxes that hold (m, μ). In a box, each key has a
 * least cost, the c cheapest keys bound every column, and keys too dear to be among them are
 * dropped. Measuring from the middle of the box instead overstates the cost by at most 2(1 −
 * λ)c²r², for a box of radius r, and that bound tightens much faster. Once few sets of keys are
 * within the target, {@link Enumeration} prices each exactly.
 *
 * <p>Left to itself, the bound would put m at the median. But the distances above a mean equal
 * those below it, so weighing them by 1 + t and 1 − t changes no cost. Each box tilts t towards the
 * highest bound.
 *
 * <p>The bound takes every rule at its most favourable. Where that costs more than the size of the
 * box does, the search splits on a key of the rule instead.
 *
 * <p>With more than three features, boxes would be too many. Only the mean is boxed then, and pairs
 * are bounded by each key's nearest neighbours.
 *
 * <p>In a wide box, the keys' costs from the middle and the 2(1 − λ)c²r² that is taken from them
 * are both huge, and nearly cancel. So that term is raised by the most that rounding could move the
 * two. All other terms are no larger than the prices, and {@link Prices#bound} allows for them.
 */
final class ExactPricing {
  static final int MOST_BOXED_FEATURES = 3;

  /** Boxes this deep are as small as rounding allows. */
  private static final int DEEPEST = 300;

  private static final int TILT_STEPS = 3;

  private final Instance instance;
  private final Prices prices;
  private final double[][] nearest;
  private final int size;
  private final int boxed;
  private final double pairWeight;
  private final Enumeration enumeration;
  private final double[] costs;
  private final double[] scratch;

  /** Each key's least cost for its features in the present box. */
  private final double[] featureCosts;

  ExactPricing(
      Instance instance, Prices prices, double[][] nearest, int size, Enumeration enumeration) {
    this.instance = instance;
    this.prices = prices;
    this.nearest = nearest;
    this.size = size;
    this.enumeration = enumeration;
    boxed = instance.dimensions <= MOST_BOXED_FEATURES ? instance.dimensions : 0;
    pairWeight = 2 * (1 - instance.lambda) * size;
    costs = new double[instance.keys];
    scratch = new double[instance.keys];
    featureCosts = new double[instance.keys];
  }

  void run() {
    Candidates all = new Candidates(IntStream.range(0, instance.keys).toArray(), 0, size);
    Arrays.setAll(costs, key -> nearest[key][size - 1] - prices.key[key]);
    if (filter(all, 0)) {
      search(Region.around(instance, Arrays.copyOf(all.keys, all.count), boxed), all, 0, 0);
    }
  }

  private void search(Region outer, Candidates candidates, double lastTilt, int depth) {
    if (!enumeration.spend(candidates.count)) {
      return;
    }
    measure(outer, candidates, false);
    weigh(outer, candidates, lastTilt);
    if (!filter(candidates, 0)) {
      return;
    }
    Region region = outer.shrunkTo(instance, candidates.keys, candidates.count);
    if (region.isEmpty()) {
      return;
    }
    int widest = 0;
    double centreLoss = 0;
    for (int axis = 1; axis <= boxed; axis++) {
      centreLoss += loss(region, axis);
      widest = loss(region, axis) > loss(region, widest) ? axis : widest;
    }
    centreLoss *= 1 + 2 * Rounding.relativeError(instance.roundings());
    measure(region, candidates, true);
    double tilt = bestTilt(region, candidates, lastTilt, centreLoss);
    if (Double.isNaN(tilt)) {
      return;
    }
    double loss = loss(region, 0) + centreLoss;
    int key = ruleKey(candidates, loss);
    if (key >= 0) {
      search(region, candidates.with(key, instance.firstKey[instance.kindOf[key]]), tilt, depth);
      search(
          region,
          candidates.without(key, instance.firstKey[instance.kindOf[key] + 1]),
          tilt,
          depth);
      return;
    }
    // Where a smaller box would hardly raise the bound, only enumeration can finish the job.
    boolean last =
        depth >= DEEPEST
            || !region.canHalve(widest)
            || loss <= (limit(candidates, centreLoss) - candidates.cheapestSum()) / 8;
    if ((last || candidates.areFew())
        && enumeration.run(candidates.copy(), costs, -centreLoss, last)) {
      return;
    }
    search(region.half(widest, false), candidates.copy(), tilt, depth + 1);
    search(region.half(widest, true), candidates, tilt, depth + 1);
  }

  /** What the box's width along an axis takes off the bound. */
  private double loss(Region region, int axis) {
    // Far from 0 the middle may round to one side.
    double half =
        Math.max(
            region.middle(axis) - region.low()[axis], region.high()[axis] - region.middle(axis));
    return size * (axis == 0 ? instance.lambda * half : pairWeight * half * half);
  }

  private void measure(Region region, Candidates candidates, boolean fromMiddle) {
    for (int i = 0; i < candidates.count; i++) {
      int key = candidates.keys[i];
      double squares = 0;
      for (int axis = 1; axis <= boxed; axis++) {
        double x = instance.features[key][axis - 1];
        double distance = fromMiddle ? x - region.middle(axis) : region.outside(x, axis);
        squares += distance * distance;
      }
      featureCosts[key] = boxed == 0 ? nearest[key][size - 1] : pairWeight * squares;
    }
  }

  private double outside(Region region, int key) {
    return region.outsideOfMeans(instance, key);
  }

  private void weigh(Region region, Candidates candidates, double tilt) {
    for (int i = 0; i < candidates.count; i++) {
      int key = candidates.keys[i];
      double outside = outside(region, key);
      costs[key] =
          featureCosts[key]
              + instance.lambda * (Math.abs(outside) + tilt * outside)
              - prices.key[key];
    }
  }

  /** Leaves the costs and candidates at the best tilt tried. NaN if any tilt rules the box out. */
  private double bestTilt(Region region, Candidates candidates, double first, double centreLoss) {
    double best = first;
    double highest = Double.NEGATIVE_INFINITY;
    double tilt = first;
    for (int step = 1; ; step++) {
      weigh(region, candidates, tilt);
      if (!filter(candidates, centreLoss)) {
        return Double.NaN;
      }
      if (step > TILT_STEPS) {
        return best;
      }
      if (candidates.cheapestSum() > highest) {
        highest = candidates.cheapestSum();
        best = tilt;
      }
      double imbalance = 0;
      for (int key : candidates.cheapestColumn(costs)) {
        imbalance += outside(region, key);
      }
      double next =
          step == TILT_STEPS
              ? best
              : Math.max(-1, Math.min(1, tilt + Math.signum(imbalance) * 0.8 / (1 << step)));
      if (next == tilt) {
        return tilt;
      }
      tilt = next;
    }
  }

  private boolean filter(Candidates candidates, double centreLoss) {
    return candidates.filter(costs, limit(candidates, centreLoss), scratch);
  }

  /** A column is below the target only if its keys' least costs sum to less than this. */
  private double limit(Candidates candidates, double centreLoss) {
    double surcharges = 0;
    if (!prices.rules.isEmpty()) {
      boolean[] sure = prices.met(candidates.keys, candidates.forced);
      boolean[] possible = prices.met(candidates.keys, candidates.count);
      for (int rule = 0; rule < sure.length; rule++) {
        surcharges +=
            sure[rule] || (possible[rule] && prices.surcharge[rule] < 0)
                ? prices.surcharge[rule]
                : 0;
      }
    }
    return enumeration.target() + centreLoss - surcharges;
  }

  /** A free key of the rule that flatters the cheapest column most, if by more than the loss. */
  private int ruleKey(Candidates candidates, double loss) {
    if (prices.rules.isEmpty()) {
      return -1;
    }
    int[] column = candidates.cheapestColumn(costs);
    boolean[] sure = prices.met(candidates.keys, candidates.forced);
    boolean[] possible = prices.met(candidates.keys, candidates.count);
    boolean[] met = prices.met(column, size);
    int best = -1;
    double most = loss;
    for (int i = candidates.forced; i < candidates.count; i++) {
      int key = candidates.keys[i];
      for (int rule : prices.rulesOf[key]) {
        double surcharge = prices.surcharge[rule];
        boolean flatters = surcharge > 0 ? met[rule] && !sure[rule] : possible[rule] && !met[rule];
        if (flatters
            && (Math.abs(surcharge) > most
                || (best >= 0 && Math.abs(surcharge) == most && costs[key] < costs[best]))) {
          most = Math.abs(surcharge);
          best = key;
        }
      }
    }
    return best;
  }
}
