package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.ClassTree;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.solver.internal.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Dual values for the set-partitioning model, and the Lagrangian bound that they give. With a(k, S)
 * keys of class k in the possible bucket S, and n(k) in all, the model is
 *
 * <pre>
 * minimise   Σ cost(S) · y(S)                                      duals
 * such that  Σ a(k, S) · y(S) = n(k)   for each class k            π(k), its price
 *            Σ y(S) ≤ b
 *            Σ over the S that r counts of y(S) ≥ or ≤ limit(r)    σ(r) ≥ 0 or σ(r) ≤ 0
 *            y(S) ≥ 0 and whole
 * </pre>
 *
 * <p>The reduced cost of a bucket, here without the dual of the limit on buckets, is
 *
 * <pre>v(S) = cost(S) − Σ a(k, S) · π(k) − Σ over the rows r that count S of σ(r)</pre>
 *
 * <p>Add up v over the buckets of any scheme that keeps to the rows. Each key's price is taken off
 * once, and the rows take off at least σ · limit. There are at most b buckets, so for any duals
 *
 * <pre>objective ≥ Σ n(k) · π(k) + Σ σ(r) · limit(r) + b · min(0, least v(S))</pre>
 *
 * <p>So the duals may come from any heuristic. Only the least reduced cost has to be certain, and
 * {@link Oracle} gives that. Thread-safe.
 */
public final class Duals {
  private static final int[] NONE = {};

  /** Far above any cost, since features are within ±10¹⁰⁰. */
  private static final double MAX_MAGNITUDE = 1e250;

  final KeyClasses keys;

  /** π, for each class. Nothing may change it. */
  public final double[] prices;

  /** The cardinality of each row that has a dual other than 0. */
  final int[] cardinalities;

  /** −σ for each of them: a penalty if positive, and infinite for a row that forbids. */
  final double[] rowCosts;

  /** For each class, pairs of a row that names it and the copy that is named. */
  private final int[][] mentions;

  /** For each class, its price and the most that rows could reward a bucket for holding it. */
  final double[] maxWorth;

  private volatile ClassTree.@Nullable Worths worths;

  private final List<CardinalityRow> allRows;
  private final double[] rowDuals;
  private final double constant;

  /** The sum of the magnitudes of the constant's terms. */
  private final double magnitude;

  /** Copies the values. One that is no number, or so large that sums could overflow, becomes 0. */
  public Duals(
      KeyClasses keys, double[] classDuals, List<CardinalityRow> allRows, double[] rowDuals) {
    this.keys = keys;
    this.allRows = allRows;
    this.rowDuals = rowDuals.clone();
    prices = DoubleStream.of(classDuals).map(Duals::usable).toArray();
    double sum = 0;
    double magnitudes = 0;
    for (int member = 0; member < keys.size; member++) {
      sum += keys.copies[member] * prices[member];
      magnitudes += keys.copies[member] * Math.abs(prices[member]);
    }
    List<CardinalityRow> priced = new ArrayList<>();
    double[] costs = new double[rowDuals.length];
    for (int r = 0; r < rowDuals.length; r++) {
      CardinalityRow row = allRows.get(r);
      // A dual of the wrong sign is rounding, and would make the bound invalid.
      double dual = usable(row.atLeast() ? Math.max(0, rowDuals[r]) : Math.min(0, rowDuals[r]));
      if (dual != 0 || row.forbids()) {
        costs[priced.size()] = row.forbids() ? Double.POSITIVE_INFINITY : -dual;
        priced.add(row);
        sum += dual * row.limit();
        magnitudes += Math.abs(dual) * Math.max(1, row.limit());
      }
    }
    constant = sum;
    magnitude = magnitudes;
    cardinalities = priced.stream().mapToInt(CardinalityRow::cardinality).toArray();

    rowCosts = Arrays.copyOf(costs, cardinalities.length);
    mentions = new int[cardinalities.length == 0 ? 0 : keys.size][];
    Arrays.fill(mentions, NONE);
    maxWorth = cardinalities.length == 0 ? prices : prices.clone();
    for (int r = 0; r < cardinalities.length; r++) {
      for (int at = 0; at < priced.get(r).classes().length; at++) {
        int member = priced.get(r).classes()[at];
        int[] more = Arrays.copyOf(mentions[member], mentions[member].length + 2);
        more[more.length - 2] = r;
        more[more.length - 1] = priced.get(r).copies()[at];
        mentions[member] = more;
        if (rowCosts[r] < 0) {
          maxWorth[member] = Math.nextUp(maxWorth[member] - rowCosts[r]);
        }
      }
    }
  }

  /** The same with lower prices. */
  public Duals less(Discounts discounts) {
    double[] lowered = new double[keys.size];
    Arrays.setAll(lowered, member -> prices[member] - discounts.of(member));
    return discounts.isEmpty() ? this : new Duals(keys, lowered, allRows, rowDuals);
  }

  private static double usable(double dual) {
    return Math.abs(dual) <= MAX_MAGNITUDE ? dual : 0;
  }

  /** v(S). */
  public double reducedCost(Bucket bucket) {
    double value = bucket.cost;
    for (int at = 0; at < bucket.classes.length; at++) {
      value -= bucket.copies[at] * prices[bucket.classes[at]];
    }
    if (cardinalities.length > 0) {
      int[] held = held(bucket.classes, bucket.copies, bucket.classes.length);
      for (int r = 0; r < cardinalities.length; r++) {
        value += held[r] >= cardinalities[r] ? rowCosts[r] : 0;
      }
    }
    return value;
  }

  /** The tree with {@link #maxWorth}. One solve has one tree, so the first answer is kept. */
  ClassTree.Worths worths(ClassTree tree) {
    ClassTree.Worths known = worths;
    if (known == null) {
      known = tree.with(maxWorth);
      worths = known;
    }
    return known;
  }

  int[] mentions(int member) {
    return cardinalities.length == 0 ? NONE : mentions[member];
  }

  /** How many of each row's keys are among so many copies of the first {@code count} classes. */
  int[] held(int[] classes, int[] copies, int count) {
    int[] held = new int[cardinalities.length];
    for (int at = 0; at < count && cardinalities.length > 0; at++) {
      int[] named = mentions[classes[at]];
      for (int m = 0; m < named.length; m += 2) {
        held[named[m]] += copies[at] >= named[m + 1] ? 1 : 0;
      }
    }
    return held;
  }

  /** The bound, given that no bucket's reduced cost is below this. */
  public double bound(double leastReducedCost) {
    double least = Math.min(0, leastReducedCost);
    return Rounding.below(
        constant + keys.buckets * least,
        magnitude - keys.buckets * least,
        keys.roundings() + cardinalities.length);
  }

  /**
   * The same for the schemes that have a bucket whose reduced cost is at least {@code reducedCost}.
   */
  public double boundWith(double leastReducedCost, double reducedCost) {
    double others = (keys.buckets - 1) * Math.min(0, leastReducedCost);
    return Rounding.below(
        constant + others + reducedCost,
        magnitude - others + Math.abs(reducedCost),
        keys.roundings() + cardinalities.length);
  }

  /** The least reduced cost at which the bound reaches this value, apart from rounding. */
  public double reducedCostFor(double bound) {
    return (bound - constant) / keys.buckets;
  }

  /** The total price of the keys divided by b, which is a few times what a bucket costs. */
  double scale() {
    return Math.abs(constant) / keys.buckets;
  }

  /** The most that rounding moves the sum of any bucket's prices and row costs. */
  double roundingError() {
    return Rounding.relativeError(keys.roundings() + cardinalities.length) * magnitude;
  }
}
