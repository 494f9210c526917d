package dev.opthash.bounds.internal.ascent;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.BucketStatistics;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import dev.opthash.bounds.internal.pricing.Duals;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Moves the duals a little way towards the best for a pool of buckets. With the notation of {@link
 * Duals}, and β as the price of a bucket, it solves
 *
 * <pre>
 * maximise   Σ n(k) · π(k) − b · β − Σ (π(k) − π₀(k))² / 2τ(k) − (β − β₀)² / 2τ
 * such that  v(S) + β ≥ 0   for each S in the pool
 * </pre>
 *
 * <p>Without the squares this is the dual of the master, whose prices swing wildly while buckets
 * are missing from the pool. The squares hold them near a centre (π₀, β₀). With y(S) ≥ 0 as the
 * multipliers, which are the master's own variables, the optimum has
 *
 * <pre>π(k) = π₀(k) + τ(k) · (n(k) − Σ a(k, S) · y(S)),    β = β₀ + τ · (Σ y(S) − b)</pre>
 *
 * <p>A cardinality row's σ is like a price, with a slack variable that keeps its sign. Hildreth's
 * method (1957) sets each y(S) in turn so that its constraint just holds, or to 0. A step size τ(k)
 * is in proportion to the share of a bucket that one key is, so that the prices of large and small
 * buckets move at one pace. Nothing here has to be right for a bound to be valid.
 *
 * <p>The squares make this a proximal point method (Rockafellar, 1976).
 */
final class ProximalMaster {

  /**
   * The first β, in mean costs of a bucket. If the objective falls as 1 / b, one more bucket saves
   * exactly one such cost. It usually falls a little faster.
   */
  private static final double FIRST_BUCKET_PRICE = 1.2;

  /**
   * Most columns of the pool are far from being used. So only one sweep in this many visits them
   * all.
   */
  private static final int FULL_SWEEP = 5;

  /** The other sweeps skip an unused column whose slack is above this share of its stiffness. */
  private static final double NEARLY_IN_USE = 0.02;

  /** The step size of a cardinality row, as a share of the step. */
  private static final double ROW_STEP = 0.3;

  /** A bucket of the pool. */
  static final class Column {
    final Bucket bucket;

    /** y(S). */
    double weight;

    /** It is dropped after so many rounds in a row with no weight. */
    private final int patience;

    private int idle;

    /** The cardinality rows that count it. */
    private int[] rows = {};

    /** v(S) + β when it was last visited, and how much that rises as its weight rises by 1. */
    private double slack;

    private double stiffness;

    private Column(Bucket bucket, int patience) {
      this.bucket = bucket;
      this.patience = patience;
    }
  }

  private final KeyClasses keys;
  private final Map<Bucket, Column> pool = new LinkedHashMap<>();
  private final double[] prices;
  private final double[] steps;
  private double bucketPrice;
  private double bucketStep;
  private final List<CardinalityRow> rows;
  private final double[] rowDuals;
  private final double[] rowSlacks;
  private double rowStep;
  private long work;

  /** Starts from a scheme, with prices at which each of its buckets has the same reduced cost. */
  ProximalMaster(KeyClasses keys, List<Bucket> scheme) {
    this.keys = keys;
    prices = new double[keys.size];
    steps = new double[keys.size];
    rows = List.of();
    rowDuals = new double[0];
    rowSlacks = new double[0];
    bucketPrice = FIRST_BUCKET_PRICE * Bucket.totalCost(scheme) / keys.buckets;
    BucketStatistics statistics = new BucketStatistics(keys);
    for (Bucket bucket : scheme) {
      // Each key is priced at what it would save by leaving, and an even share of the rest.
      statistics.load(bucket);
      double[] savings =
          IntStream.of(bucket.classes).mapToDouble(statistics::savingOfRemoving).toArray();
      double rest = bucket.cost + bucketPrice;
      for (int at = 0; at < savings.length; at++) {
        rest -= bucket.copies[at] * savings[at];
      }
      for (int at = 0; at < savings.length; at++) {
        int member = bucket.classes[at];
        prices[member] +=
            (savings[at] + rest / bucket.size) * bucket.copies[at] / keys.copies[member];
      }
      pool.computeIfAbsent(bucket, absent -> new Column(bucket, Integer.MAX_VALUE)).weight++;
    }
  }

  /** A copy with other cardinality rows. Those that it had keep their duals. */
  ProximalMaster(ProximalMaster parent, List<CardinalityRow> rows) {
    keys = parent.keys;
    prices = parent.prices.clone();
    steps = parent.steps.clone();
    bucketPrice = parent.bucketPrice;
    this.rows = rows;
    rowDuals = new double[rows.size()];
    rowSlacks = new double[rows.size()];
    for (int r = 0; r < rowDuals.length; r++) {
      int before = parent.rows.indexOf(rows.get(r));
      rowDuals[r] = before < 0 ? 0 : parent.rowDuals[before];
      rowSlacks[r] = before < 0 ? 0 : parent.rowSlacks[before];
    }
    for (Column column : parent.pool.values()) {
      add(column.bucket, column.patience);
      Column copy = pool.get(column.bucket);
      if (copy != null) {
        copy.weight = column.weight;
        copy.idle = column.idle;
      }
    }
  }

  /** Takes another's prices and columns, which it keeps for so many rounds with no weight. */
  void moveTo(Position position, int patience) {
    System.arraycopy(position.prices(), 0, prices, 0, prices.length);
    bucketPrice = position.bucketPrice();
    boolean weighted = position.weights().values().stream().anyMatch(weight -> weight > 0);
    pool.values().forEach(column -> column.weight = weighted ? 0 : column.weight);
    position
        .weights()
        .forEach(
            (bucket, weight) ->
                pool.computeIfAbsent(bucket, absent -> new Column(bucket, patience)).weight +=
                    weight);
  }

  Duals duals() {
    return new Duals(keys, prices, rows, rowDuals);
  }

  double bucketPrice() {
    return bucketPrice;
  }

  Collection<Column> columns() {
    return pool.values();
  }

  long work() {
    return work;
  }

  /**
   * Adds a bucket, unless it is there or a row forbids it. It counts from the next {@link
   * #recentre}, and is dropped after {@code patience} rounds in a row with no weight.
   */
  void add(Bucket bucket, int patience) {
    if (!pool.containsKey(bucket)) {
      Column column = new Column(bucket, patience);
      column.rows =
          IntStream.range(0, rows.size()).filter(r -> rows.get(r).counts(bucket)).toArray();
      if (IntStream.of(column.rows).noneMatch(r -> rows.get(r).forbids())) {
        pool.put(bucket, column);
      }
    }
  }

  /**
   * Makes the present duals the centre.
   *
   * @param step about how much a bucket's reduced cost falls if no bucket covers its keys
   */
  void recentre(double step) {
    double[] covered = new double[keys.size];
    double[] sizes = new double[keys.size];
    double[] activities = new double[rowDuals.length];
    double used = 0;
    for (Column column : pool.values()) {
      Bucket bucket = column.bucket;
      used += column.weight;
      for (int at = 0; at < bucket.classes.length && column.weight > 0; at++) {
        covered[bucket.classes[at]] += column.weight * bucket.copies[at];
        sizes[bucket.classes[at]] += column.weight * bucket.copies[at] * bucket.size;
      }
      for (int r : column.rows) {
        activities[r] += column.weight;
      }
    }
    for (int member = 0; member < keys.size; member++) {
      // A key that is in no bucket keeps its last step size, or gets that of a mean bucket.
      if (covered[member] > 0) {
        steps[member] = step * covered[member] / sizes[member] / keys.copies[member];
      } else if (steps[member] == 0) {
        steps[member] = step * keys.buckets / keys.keys / keys.copies[member];
      }
      prices[member] += steps[member] * (keys.copies[member] - covered[member]);
    }
    bucketStep = step / keys.buckets;
    bucketPrice += bucketStep * (used - keys.buckets);
    rowStep = step * ROW_STEP;
    for (int r = 0; r < rowDuals.length; r++) {
      rowDuals[r] += rowStep * (rows.get(r).limit() - activities[r] + sign(r) * rowSlacks[r]);
    }
    for (Column column : pool.values()) {
      Bucket bucket = column.bucket;
      column.stiffness = bucketStep + rowStep * column.rows.length;
      for (int at = 0; at < bucket.classes.length; at++) {
        column.stiffness += steps[bucket.classes[at]] * bucket.copies[at] * bucket.copies[at];
      }
      work += bucket.classes.length / 8;
    }
  }

  /** The sign that a row's dual may have. */
  private int sign(int r) {
    return rows.get(r).atLeast() ? 1 : -1;
  }

  /** Sweeps over the pool in random order. */
  void solve(int sweeps, SplittableRandom random, BooleanSupplier stop) {
    List<Column> visited = new ArrayList<>();
    for (int sweep = 0; sweep < sweeps && !stop.getAsBoolean(); sweep++) {
      if (sweep % FULL_SWEEP == 0) {
        visited = new ArrayList<>(pool.values());
      }
      keepSigns();
      for (int at = visited.size() - 1; at >= 0; at--) {
        Collections.swap(visited, at, random.nextInt(at + 1));
        visit(visited.get(at));
      }
      visited.removeIf(
          column -> column.weight == 0 && column.slack > NEARLY_IN_USE * column.stiffness);
    }
    keepSigns();
  }

  private void keepSigns() {
    for (int r = 0; r < rowDuals.length; r++) {
      double change = Math.max(-rowSlacks[r], -sign(r) * rowDuals[r] / rowStep);
      boolean slack = change > -rowSlacks[r];
      rowSlacks[r] += change;
      rowDuals[r] = slack ? 0 : rowDuals[r] + sign(r) * rowStep * change;
    }
  }

  private void visit(Column column) {
    int[] classes = column.bucket.classes;
    int[] copies = column.bucket.copies;
    double slack = column.bucket.cost + bucketPrice;
    for (int at = 0; at < classes.length; at++) {
      slack -= copies[at] * prices[classes[at]];
    }
    for (int r : column.rows) {
      slack -= rowDuals[r];
    }
    column.slack = slack;
    double change = Math.max(-column.weight, -slack / column.stiffness);
    if (change != 0) {
      column.weight += change;
      bucketPrice += bucketStep * change;
      for (int at = 0; at < classes.length; at++) {
        prices[classes[at]] -= change * copies[at] * steps[classes[at]];
      }
      for (int r : column.rows) {
        rowDuals[r] -= change * rowStep;
      }
    }
    work += classes.length / 6 + 2;
  }

  /** Ends a round, and drops the buckets that have run out of patience. */
  void dropIdle() {
    pool.values().forEach(column -> column.idle = column.weight > 0 ? 0 : column.idle + 1);
    pool.values().removeIf(column -> column.idle > column.patience);
  }

  /** Whether a row has slack, and so no dual. */
  boolean isSlack(CardinalityRow row) {
    return rowSlacks[rows.indexOf(row)] > 0;
  }
}
