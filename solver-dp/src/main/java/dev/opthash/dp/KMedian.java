package dev.opthash.dp;

import static dev.opthash.dp.Cuts.ranges;

import dev.opthash.solver.internal.Rounding;
import java.math.BigInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Exact weighted k-median on a line, in O(d) memory for d distinct counts: the b ranges with the
 * least sum of distances to their medians.
 *
 * <p>The textbook method runs SMAWK once for each of the b buckets. This one charges a penalty p
 * for each range instead, and drops the limit on their number:
 *
 * <pre>best(to) = min over from &lt; to of best(from) + cost(from, to) + p</pre>
 *
 * <p>The cost is Monge, so SMAWK solves this in linear time, a block of rows at a time as their
 * columns become known. The same property makes the optimum convex in b. So some penalty gives b
 * ranges, or ties two answers that can be spliced into one of b, and a secant search finds it in a
 * few dozen passes whatever b is. Costs are doubled and penalties odd, so that the best number of
 * ranges is never tied within a pass.
 *
 * <p>The penalty and the splice are Aggarwal, Schieber and Tokuyama's (1994), as Grønlund, Larsen,
 * Mathiasen, Nielsen, Schneider and Song (2017) apply them to clustering on a line.
 */
final class KMedian {
  /** Range j is [cuts[j], cuts[j + 1]). If stopped early, there may be fewer ranges than asked. */
  @SuppressWarnings("ArrayRecordComponent")
  record Result(int[] cuts, double lowerBound) {}

  /** Above all real entries; adding the column keeps the matrix totally monotone. */
  private static final long FORBIDDEN = Long.MAX_VALUE - Integer.MAX_VALUE;

  private final Levels levels;
  private final BooleanSupplier stop;
  private final long[] best;
  private final int[] previous;
  private final long[] rival;
  private final int[] rivalPrevious;
  private final Smawk smawk;
  private long penalty;
  private long passes;
  private long rangesPriced;

  KMedian(Levels levels, BooleanSupplier stop) {
    this.levels = levels;
    this.stop = stop;
    int size = levels.size() + 1;
    best = new long[size];
    previous = new int[size];
    rival = new long[size];
    rivalPrevious = new int[size];
    smawk = new Smawk(this::entry, size);
  }

  private long entry(int to, int from) {
    if (from >= to) {
      return FORBIDDEN + from;
    }
    rangesPriced++;
    return best[from] + 2 * levels.medianCost(from, to) + penalty;
  }

  Effort effort() {
    return new Effort(passes, rangesPriced);
  }

  /** Solves for at most as many buckets as there are levels. */
  Result solve(int buckets) {
    int[] few = {0, levels.size()};
    int[] many = IntStream.rangeClosed(0, levels.size()).toArray();
    long bound = 0;
    while (ranges(few) < buckets && ranges(many) > buckets) {
      if (stop.getAsBoolean()) {
        return new Result(few, Rounding.down(bound) * levels.unit());
      }
      penalty = 2 * ((cost(few) - cost(many)) / (ranges(many) - ranges(few))) + 1;
      int[] found = penalised();
      bound = Math.max(bound, lagrangianBound(found, buckets));
      if (ranges(found) <= ranges(few)) {
        // The optimum is a straight line from few to many, so a blend of them lies on it.
        few = Cuts.splice(few, many, buckets);
      } else if (ranges(found) <= buckets) {
        few = found;
      } else {
        many = found;
      }
    }
    int[] cuts = ranges(few) == buckets ? few : many;
    return new Result(cuts, Rounding.down(cost(cuts)) * levels.unit());
  }

  /**
   * No b ranges cost less than cost + penalty · (k − b) / 2, where the best cuts under the penalty
   * have k ranges. The two terms may nearly cancel, so they are added exactly.
   */
  private long lagrangianBound(int[] penalisedCuts, int buckets) {
    return BigInteger.valueOf(penalty)
        .multiply(BigInteger.valueOf(ranges(penalisedCuts) - buckets))
        .shiftRight(1)
        .add(BigInteger.valueOf(cost(penalisedCuts)))
        .max(BigInteger.ZERO)
        .longValueExact();
  }

  /** The best cuts when each range costs the penalty. */
  private int[] penalised() {
    passes++;
    int size = levels.size();
    int settled = 0;
    int earliest = 0;
    while (settled < size) {
      int last = Math.min(2 * settled - earliest + 1, size);
      smawk.minima(settled + 1, last, earliest, settled, best, previous);
      // These entries stand up to the first that one of themselves improves.
      smawk.minima(settled + 2, last, settled + 1, last - 1, rival, rivalPrevious);
      int improved = settled + 2;
      while (improved <= last && rival[improved] >= best[improved]) {
        improved++;
      }
      if (improved > last) {
        settled = last;
      } else {
        best[improved] = rival[improved];
        previous[improved] = rivalPrevious[improved];
        earliest = settled + 1;
        settled = improved;
      }
    }
    return Cuts.traced(previous);
  }

  private long cost(int[] cuts) {
    long cost = 0;
    for (int range = 0; range < ranges(cuts); range++) {
      cost += levels.medianCost(cuts[range], cuts[range + 1]);
    }
    return cost;
  }
}
