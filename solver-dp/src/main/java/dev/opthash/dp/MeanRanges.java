package dev.opthash.dp;

import dev.opthash.solver.internal.Rounding;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Improves ranges on the true cost, which is around the mean. That cost is not Monge, so SMAWK does
 * not apply. With few distinct counts it runs the plain recurrence
 *
 * <pre>best(to, j) = min over from &lt; to of best(from, j − 1) + cost(from, to)</pre>
 *
 * <p>in O(d²b) time, and otherwise it only shifts the boundaries that it is given. Even the best
 * ranges are no proof, since a best bucket around the mean need not be a range.
 */
final class MeanRanges {
  /** About a second of the exact pass, in units of d²b. */
  private static final double AFFORDABLE = 4e9;

  /** Each of the d²/2 range costs takes as long as this many buckets' steps. */
  private static final int STEPS_PER_RANGE = 50;

  private static final int MAX_PASSES = 200;

  private final Levels levels;
  private final BooleanSupplier stop;

  /** With a price on bits, what they cost. */
  private final @Nullable RangeCosts priced;

  private long passes;
  private long rangesPriced;

  MeanRanges(Levels levels, BooleanSupplier stop) {
    this(levels, null, stop);
  }

  MeanRanges(Levels levels, @Nullable RangeCosts priced, BooleanSupplier stop) {
    this.levels = levels;
    this.priced = priced;
    this.stop = stop;
  }

  int[] improve(int[] cuts, int buckets) {
    int[] refined = refine(cuts);
    double work = (double) levels.size() * levels.size() * (buckets + STEPS_PER_RANGE);
    return work <= AFFORDABLE ? exact(refined, buckets) : refined;
  }

  Effort effort() {
    return new Effort(passes, rangesPriced);
  }

  /** The best ranges of all, or the given ones if stopped. */
  int[] exact(int[] known, int buckets) {
    passes++;
    int size = levels.size();
    // A range whose median cost alone exceeds a known partition is useless, as is any longer one.
    // The known cost is a sum of positive terms, one for each range, of a few operations each.
    long operations = known.length + (priced == null ? 6L : 6L + RangeCosts.OPERATIONS);
    double ceiling = cost(known) * (1 + Rounding.relativeError(operations)) / errorWeight();
    double[][] best = new double[size + 1][buckets + 1];
    for (int to = 1; to <= size; to++) {
      if (stop.getAsBoolean()) {
        return known;
      }
      double[] row = best[to];
      Arrays.fill(row, Double.POSITIVE_INFINITY);
      for (int from = to - 1;
          from >= 0 && (double) levels.medianCost(from, to) <= ceiling;
          from--) {
        double cost = cost(from, to);
        double[] before = best[from];
        for (int used = 0; used < buckets; used++) {
          if (before[used] + cost < row[used + 1]) {
            row[used + 1] = before[used] + cost;
          }
        }
      }
    }
    int[] cuts = new int[buckets + 1];
    int left = buckets;
    for (int to = size; to > 0; left--) {
      cuts[left] = to;
      int from = to - 1;
      while (best[from][left - 1] + cost(from, to) > best[to][left]) {
        from--;
      }
      to = from;
    }
    return Arrays.copyOfRange(cuts, left, cuts.length);
  }

  /** Shifts each boundary by powers of two for as long as that pays. */
  int[] refine(int[] start) {
    int[] cuts = start.clone();
    boolean moved = true;
    for (int pass = 0; moved && pass < MAX_PASSES && !stop.getAsBoolean(); pass++) {
      passes++;
      moved = false;
      for (int i = 1; i < cuts.length - 1; i++) {
        int cut = bestCut(cuts[i - 1], cuts[i], cuts[i + 1]);
        moved |= cut != cuts[i];
        cuts[i] = cut;
      }
    }
    return cuts;
  }

  private int bestCut(int from, int cut, int to) {
    double least = cost(from, cut) + cost(cut, to);
    for (int step = Integer.highestOneBit(to - from); step > 0; step /= 2) {
      int centre = cut;
      for (int trial = centre - step; trial <= centre + step; trial += 2 * step) {
        if (trial > from && trial < to) {
          double cost = cost(from, trial) + cost(trial, to);
          if (cost < least) {
            least = cost;
            cut = trial;
          }
        }
      }
    }
    return cut;
  }

  private double cost(int from, int to) {
    rangesPriced++;
    double error = levels.meanCost(from, to);
    return priced == null ? error : errorWeight() * error + priced.storage(from, to);
  }

  private double errorWeight() {
    return priced == null ? 1 : priced.weights().lambda() * levels.unit();
  }

  double cost(int[] cuts) {
    double cost = 0;
    for (int i = 1; i < cuts.length; i++) {
      cost += cost(cuts[i - 1], cuts[i]);
    }
    return cost;
  }
}
