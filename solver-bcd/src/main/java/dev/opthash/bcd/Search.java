package dev.opthash.bcd;

import dev.opthash.bcd.Annealer.Penalty;
import dev.opthash.bounds.internal.partition.Partition;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.internal.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) over local optima, for any number of
 * buckets. It runs in epochs. Each epoch cuts the scheme into {@link Regions}, and gives every
 * region to an {@link Annealer} at the epoch's temperature. Each region has its own seed, so the
 * result does not depend on the number of threads.
 *
 * <p>One region must be able to give up a bucket so that another can open one. So the limit of b
 * buckets is relaxed to a price μ on each bucket, which the method of multipliers adjusts
 * (Hestenes, 1969). A scheme with x buckets too many pays
 *
 * <pre>μ · (x + κ · x² / 2B)</pre>
 *
 * <p>where B = min(b, n − b) is the scale of x, and κ is a constant. After each epoch, μ moves
 * towards the slope of that penalty. The last epochs enforce the limit b again. A scheme that is a
 * single region has nothing to trade, and always keeps to b.
 */
final class Search {

  /**
   * The first temperature, as a share of the mean cost of a bucket. A kick that adds one such cost
   * is then accepted about once in 17 times.
   */
  private static final double HOT = 0.35;

  /**
   * The last temperature, in the same unit. A kick that adds a twentieth of such a cost is then
   * accepted about once in 1,000 times.
   */
  private static final double COLD = 0.007;

  /**
   * With priced bits, errors and bits trade against each other, so many schemes cost nearly alike.
   */
  private static final double COOLER_WITH_BITS = 0.1;

  /**
   * κ. A higher value keeps the number of buckets nearer to b, and lets regions trade fewer of
   * them.
   */
  private static final double STIFFNESS = 3;

  /**
   * The share of the way to the penalty's slope that the price moves in an epoch. It is below 1,
   * since the number of buckets follows the price with a delay.
   */
  private static final double PRICE_STEP = 0.7;

  /**
   * The price aims this share below b, so that most epochs end with a scheme that can be offered.
   */
  private static final double HEADROOM = 0.0005;

  /**
   * Buckets have a price for this share of the search. The rest repairs the merges that bring the
   * scheme back to b buckets.
   */
  private static final double PRICED_SHARE = 0.9;

  /**
   * On a small problem, or among few buckets with many features, a descent ends when a sweep gains
   * less than this share of the objective.
   */
  private static final double NEGLIGIBLE = 1e-9;

  /** The same on other problems, where annealing makes better use of the time. */
  private static final double NEGLIGIBLE_IF_LARGE = 1e-4;

  /** Offering a scheme scores it, so each offer must follow this much work for each key. */
  private static final long WORK_PER_OFFERED_KEY = 100;

  /** What became of one region in an epoch. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Part(int[] last, double errors, int[] best, double bestCost, long work) {}

  private final SortedKeys keys;
  private final SolveContext context;
  private final Workers workers;
  private final SplittableRandom random;
  private final int maxSweeps;

  /**
   * The number of buckets that a price can move: b, or the merges that b forces if those are fewer.
   */
  private final int movable;

  private int[] current;
  private int used;
  private double price;

  /** About the best cost without any bits, which sets the scale of the temperature. */
  private double errors;

  private int[] best;
  private double bestCost = Double.POSITIVE_INFINITY;
  private volatile boolean converged = true;

  Search(
      SortedKeys keys,
      Greedy.Result start,
      int maxSweeps,
      SolveContext context,
      Workers workers,
      SplittableRandom random) {
    this.keys = keys;
    this.maxSweeps = maxSweeps;
    this.context = context;
    this.workers = workers;
    this.random = random;
    movable = Math.max(1, Math.min(keys.buckets, keys.size - keys.buckets));
    current = start.assignment();
    best = current;
    used = Regions.used(current);
    price = Regions.countFor(keys, used) == 1 ? 0 : start.price();
    errors = start.price() * movable;
  }

  /** The best assignment so far that keeps to b buckets. */
  int[] best() {
    return best;
  }

  double bestCost() {
    return bestCost;
  }

  /** Moves single keys while that pays, and tells whether it ended within the limit on sweeps. */
  boolean descend() {
    // Among a few buckets with many features, sweeps gain slowly for long, and a kick takes as long
    // as many of them.
    boolean creeps = keys.dimensions > Regions.FEW_FEATURES && Regions.countFor(keys, used) == 1;
    double negligible = BcdBackend.isSmall(keys) || creeps ? NEGLIGIBLE : NEGLIGIBLE_IF_LARGE;
    epoch(
        false,
        region -> {
          Descent descent = new Descent(region.partition, region.random, context::shouldStop);
          if (!descent.run(maxSweeps, negligible)) {
            converged = false;
          }
          context.count("sweeps", descent.sweeps());
          return new Annealer(region.partition, region.random, context::shouldStop);
        });
    return converged;
  }

  /**
   * Cools until the schedule ends, or a scheme is good enough.
   *
   * @param offer takes better schemes as they are found, though not each one
   * @param offerSize the number of keys that an offer scores
   */
  void anneal(Schedule schedule, double goodEnough, Consumer<int[]> offer, int offerSize) {
    double offered = Double.POSITIVE_INFINITY;
    long sinceOffer = Long.MAX_VALUE / 2;
    boolean priced = false;
    for (double progress = schedule.progress();
        progress < 1 && bestCost > goodEnough && !context.shouldStop();
        progress = schedule.progress()) {
      if (bestCost < offered && sinceOffer >= WORK_PER_OFFERED_KEY * offerSize) {
        offer.accept(best);
        offered = bestCost;
        sinceOffer = 0;
      }
      priced = price > 0 && progress < PRICED_SHARE;
      double temperature = temperature(progress);
      long work =
          epoch(
              priced,
              region -> {
                Annealer annealer =
                    new Annealer(region.partition, region.random, context::shouldStop);
                annealer.run(temperature, region.penalty, schedule.epochWork() / region.count);
                context.count("kicks", annealer.kicks());
                return annealer;
              });
      price = priced ? price * Math.pow(priceFactor(), PRICE_STEP) : price;
      schedule.add(work);
      sinceOffer += work;
    }
    if (bestCost > goodEnough && !context.shouldStop()) {
      // A last descent moves the keys that the regions' borders held back. If the clock ended a
      // priced epoch, the current scheme is ahead of the best, and is first brought to b buckets.
      current = priced ? current : best;
      used = Regions.used(current);
      descend();
    }
  }

  private double temperature(double progress) {
    double bucketCost = errors / Math.min(used, movable);
    return HOT
        * Math.pow(COLD / HOT, progress)
        * bucketCost
        * (keys.bitPrice > 0 ? COOLER_WITH_BITS : 1);
  }

  /** The penalty's slope over μ. It is 1 + κ·x / B for a small excess, and never far from 1. */
  private double priceFactor() {
    double excess = (double) (used - keys.buckets) / movable + HEADROOM;
    return Math.exp(Math.max(-1, Math.min(1, STIFFNESS * excess)));
  }

  /** One region as an epoch hands it out, with the number of regions. */
  private record Region(Partition partition, Penalty penalty, SplittableRandom random, int count) {}

  /** Cuts new regions and searches each. Returns the work that it took. */
  private long epoch(boolean priced, Function<Region, Annealer> search) {
    if (!priced && used > keys.buckets) {
      current =
          new Greedy(keys, workers, random, context::shouldStop)
              .merge(current, errors / keys.size)
              .assignment();
    }
    Regions regions = new Regions(keys, current, errors / keys.size, random);
    used = regions.used();
    int count = regions.count();
    int free = Math.max(0, keys.buckets - used);
    long seed = random.nextLong();
    Part[] parts = new Part[count];
    workers.run(
        count,
        (worker, region) -> {
          int own = regions.used(region);
          int spare = priced ? 2 + own / 8 : Math.min(Regions.MAX_BUCKETS, (free + region) / count);
          Penalty penalty =
              priced
                  ? new Penalty(
                      price * priceFactor(),
                      STIFFNESS * price / Math.max(1, (double) own * movable / used))
                  : Penalty.NONE;
          Partition partition = regions.partition(region, spare);
          Annealer annealer =
              search.apply(
                  new Region(
                      partition, penalty, new SplittableRandom(seed + region).split(), count));
          parts[region] =
              new Part(
                  partition.assignment(),
                  partition.errors(),
                  annealer.best(),
                  annealer.bestCost(),
                  annealer.work());
        });
    current = regions.join(Stream.of(parts).map(Part::last).toArray(int[][]::new));
    used = Regions.used(current);
    double cost = Stream.of(parts).mapToDouble(Part::bestCost).sum();
    if (cost < bestCost) {
      int[] joined = regions.join(Stream.of(parts).map(Part::best).toArray(int[][]::new));
      if (Regions.used(joined) <= keys.buckets) {
        best = joined;
        bestCost = cost;
        errors = Stream.of(parts).mapToDouble(Part::errors).sum();
      }
    }
    return Arrays.stream(parts).mapToLong(Part::work).sum();
  }
}
