package dev.opthash.bcd;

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

  /** The value of some bucket, or 0, and so no less than the least. */
  private double reached;

  private CentreBound(Keys keys, double[] prices) {
    this.keys = keys;
    this.prices = prices;
    costs = new double[keys.size];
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
    return Math.max(0, sum + keys.buckets * least - 1e-9 * Math.abs(sum));
  }

  private double leastValue(double priceSum, BooleanSupplier stop) {
    double[] low = new double[keys.dimensions];
    double[] high = new double[keys.dimensions];
    // Features are centred on a key, so 0 is inside the box.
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
          || (reached - open.element().bound()) * keys.buckets <= TOLERANCE * possible) {
        break;
      }
      split(open.remove(), open);
    }
    return Math.min(0, open.element().bound());
  }

  private void split(Box box, PriorityQueue<Box> open) {
    int axis = 0;
    for (int d = 1; d < keys.dimensions; d++) {
      axis = box.high()[d] - box.low()[d] > box.high()[axis] - box.low()[axis] ? d : axis;
    }
    double half = (box.high()[axis] - box.low()[axis]) / 2;
    // What each kind of doubt costs the bound. A bucket's error is about the size of its value.
    double boxLoss = 2.0 * box.fewest() * box.most() * half * half;
    double sizeLoss = -box.bound() * (box.most() - box.fewest()) / box.most();
    if (sizeLoss > boxLoss) {
      int middle = Math.min(box.most() - 1, (int) Math.sqrt((double) box.fewest() * box.most()));
      open.add(box(box.fewest(), middle, box.low(), box.high(), box.bound()));
      open.add(box(middle + 1, box.most(), box.low(), box.high(), box.bound()));
    } else {
      double[] middleHigh = box.high().clone();
      double[] middleLow = box.low().clone();
      middleLow[axis] += half;
      middleHigh[axis] = middleLow[axis];
      open.add(box(box.fewest(), box.most(), box.low(), middleHigh, box.bound()));
      open.add(box(box.fewest(), box.most(), middleLow, box.high(), box.bound()));
    }
  }

  private Box box(int fewest, int most, double[] low, double[] high, double known) {
    double[] middle = new double[low.length];
    double radius = 0;
    for (int d = 0; d < low.length; d++) {
      middle[d] = (low[d] + high[d]) / 2;
      radius += (high[d] - middle[d]) * (high[d] - middle[d]);
    }
    // Measuring from the middle overstates a bucket's scatter by at most its size times this.
    double fromMiddle = cheapest(fewest, most, middle, middle, radius);
    reached =
        Math.min(reached, Arrays.stream(costs, 0, fewest).sum() + 2.0 * fewest * fewest * radius);
    double bound = Math.max(known, fromMiddle);
    if (2.0 * fewest * most * radius > -reached) {
      bound = Math.max(bound, cheapest(fewest, most, low, high, 0));
    }
    return new Box(fewest, most, low, high, bound);
  }

  /** The least sum over so many keys, of which it leaves the cheapest at the front of the costs. */
  private double cheapest(int fewest, int most, double[] low, double[] high, double discount) {
    for (int key = 0; key < keys.size; key++) {
      double squares = -discount;
      for (int d = 0; d < low.length; d++) {
        double x = keys.features[key * low.length + d];
        // Twice the distance to the range, without a branch.
        double outside = Math.abs(x - low[d]) + Math.abs(x - high[d]) - (high[d] - low[d]);
        squares += outside * outside / 4;
      }
      costs[key] = 2.0 * fewest * squares - prices[key];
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
