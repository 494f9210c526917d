package dev.opthash.bcd;

import dev.opthash.solver.internal.Rounding;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;

/**
 * A much tighter bound on the similarity error, for some thousands of keys with up to three
 * features.
 *
 * <p>Give each key a price, and call a bucket's error less its keys' prices its value. Whatever the
 * prices, their sum plus b times the least value of any bucket is a bound. {@link PriceAscent}
 * finds good prices. This class certifies the least value: a bucket of c keys around μ costs 2c‖x −
 * μ‖² a key, so it halves ranges of c and boxes of μ, the lowest first, until they are small
 * enough.
 *
 * <p>In a wide box, the bound subtracts two numbers of size c²r² for the box's radius r, and their
 * rounding can exceed the whole error. So each key's cost is lowered by the most that rounding
 * could raise its terms. That allowance shrinks with the box.
 */
final class CentreBound {
  private static final int MOST_FEATURES = 3;
  private static final int MOST_KEYS_TIMES_BUCKETS = 60_000;
  private static final int LEAST_KEYS = 6;
  private static final long MOST_WORK = 300_000_000;

  /** The search ends within this share of the bound that the prices could give. */
  private static final double TOLERANCE = 0.01;

  @SuppressWarnings("ArrayRecordComponent")
  private record Box(int fewest, int most, double[] low, double[] high, double bound) {}

  private final Keys keys;
  private final double[] prices;
  private final double[] costs;

  /** The relative error of a term that is summed over p dimensions and then over up to n keys. */
  private final double error;

  /** The value of some bucket, or 0, and so no less than the least. */
  private double reached;

  private CentreBound(Keys keys, double[] prices) {
    this.keys = keys;
    this.prices = prices;
    costs = new double[keys.size];
    error = Rounding.relativeError(keys.size + keys.dimensions + 8L);
  }

  static boolean suits(Keys keys) {
    return keys.dimensions > 0
        && keys.dimensions <= MOST_FEATURES
        && keys.size >= LEAST_KEYS
        && (long) keys.size * keys.buckets <= MOST_KEYS_TIMES_BUCKETS;
  }

  /** Starts from the prices that a good assignment suggests. It is valid wherever it is stopped. */
  static double of(Keys keys, int[] assignment, BooleanSupplier stop) {
    double[] prices = new PriceAscent(keys, assignment).run(stop);
    double sum = DoubleStream.of(prices).sum();
    double least = new CentreBound(keys, prices).leastValue(sum, stop);
    double magnitude = DoubleStream.of(prices).map(Math::abs).sum() - keys.buckets * least;
    return Math.max(0, Rounding.below(sum + keys.buckets * least, magnitude, keys.size + 2L));
  }

  private double leastValue(double priceSum, BooleanSupplier stop) {
    double[] low = Arrays.copyOf(keys.features, keys.dimensions);
    double[] high = low.clone();
    for (int at = 0; at < keys.features.length; at++) {
      low[at % low.length] = Math.min(low[at % low.length], keys.features[at]);
      high[at % low.length] = Math.max(high[at % low.length], keys.features[at]);
    }
    PriorityQueue<Box> open = new PriorityQueue<>(Comparator.comparingDouble(Box::bound));
    open.add(box(1, keys.size, low, high, Double.NEGATIVE_INFINITY));
    long work = 0;
    for (; work < MOST_WORK && !stop.getAsBoolean(); work += 4L * keys.size + 500) {
      double possible = priceSum + keys.buckets * reached;
      if (possible <= 0
          || (reached - open.element().bound()) * keys.buckets <= TOLERANCE * possible
          || !splitLowest(open)) {
        break;
      }
    }
    return Math.min(0, open.element().bound());
  }

  /** False, with nothing changed, if the lowest box is as small as rounding allows. */
  private boolean splitLowest(PriorityQueue<Box> open) {
    Box box = open.element();
    int axis = 0;
    for (int d = 1; d < keys.dimensions; d++) {
      axis = box.high()[d] - box.low()[d] > box.high()[axis] - box.low()[axis] ? d : axis;
    }
    double half = (box.high()[axis] - box.low()[axis]) / 2;
    // What each kind of doubt costs the bound. A bucket's error is about the size of its value.
    double boxLoss = 2.0 * box.fewest() * box.most() * half * half;
    double sizeLoss = -box.bound() * (box.most() - box.fewest()) / box.most();
    double cut = box.low()[axis] + half;
    boolean canHalve = cut > box.low()[axis] && cut < box.high()[axis];
    if (!canHalve && box.fewest() == box.most()) {
      return false;
    }
    open.remove();
    if (sizeLoss > boxLoss || !canHalve) {
      int middle = Math.min(box.most() - 1, (int) Math.sqrt((double) box.fewest() * box.most()));
      open.add(box(box.fewest(), middle, box.low(), box.high(), box.bound()));
      open.add(box(middle + 1, box.most(), box.low(), box.high(), box.bound()));
    } else {
      double[] middleHigh = box.high().clone();
      double[] middleLow = box.low().clone();
      middleLow[axis] = cut;
      middleHigh[axis] = cut;
      open.add(box(box.fewest(), box.most(), box.low(), middleHigh, box.bound()));
      open.add(box(box.fewest(), box.most(), middleLow, box.high(), box.bound()));
    }
    return true;
  }

  private Box box(int fewest, int most, double[] low, double[] high, double known) {
    double[] middle = new double[low.length];
    double radius = 0;
    for (int d = 0; d < low.length; d++) {
      middle[d] = (low[d] + high[d]) / 2;
      // Far from 0 the middle may round to one side.
      double half = Math.max(high[d] - middle[d], middle[d] - low[d]);
      radius += half * half;
    }
    // Measuring from the middle overstates a bucket's scatter by at most its size times this.
    double fromMiddle = cheapest(fewest, most, middle, middle, radius);
    // The discount goes back on with its allowance, or a wide box would end the search at once.
    double discounts = 2.0 * fewest * fewest * radius * (1 + 3 * error);
    reached = Math.min(reached, Arrays.stream(costs, 0, fewest).sum() + discounts);
    double bound = Math.max(known, fromMiddle);
    if (2.0 * fewest * most * radius > -reached) {
      bound = Math.max(bound, cheapest(fewest, most, low, high, 0));
    }
    return new Box(fewest, most, low, high, bound);
  }

  /** The least sum over so many keys, of which it leaves the cheapest at the front of the costs. */
  private double cheapest(int fewest, int most, double[] low, double[] high, double discount) {
    for (int key = 0; key < keys.size; key++) {
      double squares = 0;
      for (int d = 0; d < low.length; d++) {
        double x = keys.features[key * low.length + d];
        // Twice the distance to the range, with no branch. One term is exactly 0, so none cancel.
        double under = low[d] - x;
        double over = x - high[d];
        double outside = (under + Math.abs(under)) + (over + Math.abs(over));
        squares += outside * outside / 4;
      }
      costs[key] =
          2.0 * fewest * (squares * (1 - error) - discount * (1 + error))
              - (prices[key] + error * Math.abs(prices[key]));
    }
    Selection.select(costs, keys.size, most - 1);
    Selection.select(costs, most, fewest - 1);
    double sum = 0;
    for (int at = 0; at < most; at++) {
      sum += at < fewest ? costs[at] : Math.min(0, costs[at]);
    }
    return sum;
  }
}
