package dev.opthash.bounds.internal.ascent;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import dev.opthash.bounds.internal.pricing.Discounts;
import dev.opthash.bounds.internal.pricing.Duals;
import dev.opthash.bounds.internal.pricing.LocalPricing;
import dev.opthash.bounds.internal.pricing.Oracle;
import dev.opthash.bounds.internal.pricing.Pricing;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Dual ascent: the search for the prices that give the highest Lagrangian bound. Each round looks
 * for buckets of low reduced cost by local search, and adds them to the pool of the {@link
 * ProximalMaster}, which moves the prices by one step. A climb is a few such rounds. After each
 * climb the step size is adjusted. A long step overshoots: it leaves buckets with too low a reduced
 * cost, which take something off the bound. The step grows if the bound rose by more than that
 * loss, and shrinks otherwise.
 *
 * <p>Local search may miss the bucket of least reduced cost, so the bound that it suggests is only
 * an estimate. {@link #certify} calls the oracle to turn the estimate into a proved bound.
 */
public final class DualAscent {

  /**
   * The rounds of one climb. The bound oscillates from round to round, so its trend is judged by
   * their average.
   */
  public static final int ROUNDS = 8;

  /**
   * The master's sweeps over its pool in one round. It need not converge, since the next round goes
   * on from there.
   */
  private static final int SWEEPS = 10;

  /**
   * A bound pays b times for the worst bucket, so from this b on it is worth computing {@link
   * Discounts}.
   */
  private static final int MIN_BUCKETS_TO_DISCOUNT = 100;

  /**
   * The first step size. Like the next two, it is in mean costs of a bucket, so it does not depend
   * on the units of the problem.
   */
  private static final double FIRST_STEP = 0.6;

  /** After a cut, a branch or a hint, the prices are nearly right already, so the step is short. */
  private static final double STEP_AFTER_NEW_ROWS = 0.1;

  /** Keeps a long run of good climbs from growing the step without limit. */
  private static final double MAX_STEP = 10;

  /**
   * The factor on the step after a climb in which the bound rose by more than overshooting lost.
   */
  private static final double LENGTHENING = 1.5;

  /**
   * The factor after any other climb. One of each leaves the step a little shorter, so oscillation
   * dies down.
   */
  private static final double SHORTENING = 0.6;

  /** After the oracle has found a better bucket, the step is at least this many times its lead. */
  private static final double CATCHING_UP = 5;

  /**
   * In each round, local search starts from a column of weight y with the probability min(1, this ·
   * y). So the columns that the relaxation uses most are always improved.
   */
  private static final double STARTS_IN_USE = 6;

  /**
   * It also starts from this many random buckets for each of the b, to find columns unlike those of
   * the pool.
   */
  private static final int STARTS_ANYWHERE = 2;

  /**
   * The size of a random bucket is that of a column in use times e^(this · z), for a standard
   * normal z. So sizes that the pool lacks are tried too.
   */
  private static final double SIZE_SPREAD = 0.3;

  /**
   * A bucket joins the pool if its reduced cost plus the price of a bucket is below this share of
   * the step, since the next step may then bring it into use.
   */
  private static final double PROMISING = 0.05;

  /**
   * An unused column that local search found is dropped after this many rounds. It is cheap to find
   * again, and a small pool is quick to sweep.
   */
  private static final int EASILY_FOUND = 10;

  /** The same for a column that only the oracle found, which would be costly to find again. */
  private static final int HARD_TO_FIND = 300;

  private final KeyClasses keys;
  private final Pricing pricing;
  private final BooleanSupplier stop;
  private final ProximalMaster master;
  private final double bucketCost;
  private final SplittableRandom random = new SplittableRandom(0);
  private double step;
  private double lastAverage = Double.NEGATIVE_INFINITY;
  private double residual = Double.POSITIVE_INFINITY;
  private long rounds;

  // The best duals of the last climb, and the least reduced cost that is known under them.
  private Duals duals;
  private double least = Double.NEGATIVE_INFINITY;

  /** Starts from the prices that a scheme suggests, which must have a cost above 0. */
  public DualAscent(KeyClasses keys, List<Bucket> scheme, Pricing pricing, BooleanSupplier stop) {
    this.keys = keys;
    this.pricing = pricing;
    this.stop = stop;
    master = new ProximalMaster(keys, scheme);
    // With nearly a bucket for each class, the whole cost is in the few that hold several.
    bucketCost =
        Bucket.totalCost(scheme) / Math.max(1, Math.min(keys.buckets, keys.size - keys.buckets));
    step = FIRST_STEP * bucketCost;
    duals = master.duals();
  }

  private DualAscent(DualAscent parent, List<CardinalityRow> rows) {
    keys = parent.keys;
    pricing = parent.pricing;
    stop = parent.stop;
    master = new ProximalMaster(parent.master, rows);
    bucketCost = parent.bucketCost;
    step = STEP_AFTER_NEW_ROWS * bucketCost;
    duals = master.duals();
  }

  /** Goes to where another ascent stood, and takes short steps from there. */
  void moveTo(Position position) {
    master.moveTo(position, EASILY_FOUND);
    step = STEP_AFTER_NEW_ROWS * bucketCost;
    duals = master.duals();
  }

  Position position() {
    return new Position(master.duals().prices, master.bucketPrice(), weights());
  }

  /** A new ascent under these cardinality rows, which starts where this one stands. */
  public DualAscent under(List<CardinalityRow> rows) {
    return new DualAscent(this, rows);
  }

  /** Whether one of its rows has slack. */
  public boolean isSlack(CardinalityRow row) {
    return master.isSlack(row);
  }

  /** Goes on for a few rounds. */
  public void climb() {
    double average = 0;
    double wavering = 0;
    least = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < ROUNDS && !stop.getAsBoolean(); round++, rounds++) {
      master.recentre(step);
      master.solve(SWEEPS, random, stop);
      master.dropIdle();
      Duals present = master.duals();
      double presentLeast = price(present);
      double perfect = present.bound(-master.bucketPrice());
      if (discounts()) {
        Discounted discounted = discounted(present, presentLeast);
        present = discounted.duals();
        presentLeast = discounted.least();
      }
      if (present.bound(presentLeast) >= estimate()) {
        duals = present;
        least = presentLeast;
      }
      average += present.bound(presentLeast) / ROUNDS;
      wavering += Math.max(0, perfect - present.bound(presentLeast)) / ROUNDS;
    }
    double rise = average - lastAverage;
    lastAverage = average;
    residual = Math.max(rise, wavering);
    if (Double.isFinite(rise)) {
      step *= rise > wavering ? LENGTHENING : SHORTENING;
      step = Math.min(MAX_STEP * bucketCost, step);
    }
    pricing.count("rounds", ROUNDS);
  }

  /**
   * Among many buckets, the worst is far from typical, and is better paid for by {@link Discounts}.
   */
  boolean discounts() {
    return keys.buckets >= MIN_BUCKETS_TO_DISCOUNT;
  }

  private record Discounted(Duals duals, double least) {}

  /** The best of a few ways to lift the pool's lowest reduced costs to a common level. */
  private Discounted discounted(Duals present, double lowest) {
    List<Map.Entry<Bucket, Double>> low = new ArrayList<>();
    for (ProximalMaster.Column column : master.columns()) {
      double value = present.reducedCost(column.bucket);
      if (value < -master.bucketPrice()) {
        low.add(Map.entry(column.bucket, value));
      }
    }
    low.sort(Map.Entry.comparingByValue());
    Discounts best = new Discounts(keys);
    double bestLevel = lowest;
    for (int lifted = 4; lifted < Math.min(low.size(), 2 * keys.buckets); lifted *= 2) {
      double level = Math.min(0, low.get(lifted).getValue());
      Discounts trial = new Discounts(keys);
      for (Map.Entry<Bucket, Double> entry : low.subList(0, lifted)) {
        trial.raise(entry.getKey(), level - entry.getValue() - trial.of(entry.getKey()));
      }
      if (keys.buckets * level - trial.total() > keys.buckets * bestLevel - best.total()) {
        best = trial;
        bestLevel = level;
      }
    }
    return new Discounted(present.less(best), bestLevel);
  }

  /** Adds what local search finds to the pool, and returns the least reduced cost that is known. */
  private double price(Duals present) {
    List<Bucket> inUse = new ArrayList<>();
    double lowest = 0;
    for (ProximalMaster.Column column : master.columns()) {
      lowest = Math.min(lowest, present.reducedCost(column.bucket));
      if (random.nextDouble() < STARTS_IN_USE * column.weight && column.bucket.size > 0) {
        inUse.add(column.bucket);
      }
    }
    int anywhere = inUse.isEmpty() ? 0 : STARTS_ANYWHERE * (keys.buckets + 2);
    long seed = random.nextLong();
    List<Bucket> found =
        pricing.descend(
            present,
            inUse.size() + anywhere,
            (number, search) ->
                number < inUse.size()
                    ? inUse.get(number)
                    : near(inUse, new SplittableRandom(seed + number), search, present));
    for (Bucket bucket : found) {
      double value = present.reducedCost(bucket);
      lowest = Math.min(lowest, value);
      if (value + master.bucketPrice() < PROMISING * step) {
        master.add(bucket, EASILY_FOUND);
      }
    }
    return lowest;
  }

  /** A bucket around a member of one in use, and of about its size. */
  private static Bucket near(
      List<Bucket> inUse, SplittableRandom random, LocalPricing search, Duals present) {
    Bucket model = inUse.get(random.nextInt(inUse.size()));
    double size =
        model.size * Math.exp(SIZE_SPREAD * random.nextGaussian()) + random.nextDouble(-1, 2);
    return search.around(
        model.classes[random.nextInt(model.classes.length)], (int) Math.max(1, size), present);
  }

  /**
   * Asks the oracle to show that the bound is at most {@code loss} below the estimate. Any better
   * buckets that it finds join the pool, and lower the estimate.
   */
  public Oracle.Result certify(double loss, long maxWork) {
    double tolerance = loss / keys.buckets;
    double before = estimate();
    Oracle.Request request =
        new Oracle.Request(least - tolerance, tolerance, maxWork, Long.MAX_VALUE);
    Oracle.Result result =
        discounts() ? pricing.discount(duals, request) : pricing.exact(duals, request);
    double lowest = least;
    for (Bucket bucket : result.found()) {
      lowest = Math.min(lowest, duals.reducedCost(bucket));
      master.add(bucket, HARD_TO_FIND);
    }
    duals = result.duals();
    least = discounts() ? least : lowest;
    double correction = before - estimate();
    residual = Math.max(residual, correction);
    step =
        Math.max(step, Math.min(FIRST_STEP * bucketCost, CATCHING_UP * correction / keys.buckets));
    return result;
  }

  /** The best duals of the last climb. */
  public Duals duals() {
    return duals;
  }

  /** The least reduced cost that is known under them. */
  public double least() {
    return least;
  }

  /** Takes a bucket that local search had missed. */
  public void add(Bucket bucket) {
    master.add(bucket, HARD_TO_FIND);
  }

  /** The bound that they give if no better bucket exists than is known. */
  public double estimate() {
    return duals.bound(least);
  }

  /** About how much the estimate has lately risen, wavered or been corrected. */
  public double residual() {
    return residual;
  }

  /** The buckets of the pool, each with its weight y(S), which may be 0. */
  public Map<Bucket, Double> weights() {
    Map<Bucket, Double> weights = new LinkedHashMap<>();
    master.columns().forEach(column -> weights.put(column.bucket, column.weight));
    return weights;
  }

  public long rounds() {
    return rounds;
  }

  int dimensions() {
    return keys.dimensions;
  }

  /** The work so far of the master and of pricing. */
  long work() {
    return master.work() + pricing.work();
  }
}
