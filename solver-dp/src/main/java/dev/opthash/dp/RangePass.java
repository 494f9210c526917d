package dev.opthash.dp;

import dev.opthash.solver.internal.Rounding;
import java.util.Arrays;

/**
 * One pass of the recurrence for ranges with priced bits:
 *
 * <pre>
 * best(to) = min over from &lt; to of before(from) + error(from, to) + storage(from, to) + penalty
 * </pre>
 *
 * <p>This cost is not Monge, so SMAWK does not apply. But each of its parts is monotone. Take two
 * starts f &lt; g, and let {@code to} grow. What f pays in error beyond g never falls, since the
 * median's cost is Monge. What f pays in storage beyond g never rises, since h is concave. So over
 * a block of ends from {@code first} to {@code last},
 *
 * <pre>
 * f's excess over g ≥ its excess in error at first + its excess in storage at last
 * g's excess over f ≥ its excess in error at last + its excess in storage at first
 * </pre>
 *
 * <p>with {@code before} counted in the error. A start whose excess over another is sure to be
 * positive is best for no end in the block, and is dropped. The pass halves the ends again and
 * again, and tests each block's starts against the two that are best at its first and last end.
 * About as many starts survive as the block has ends, which makes O(d log d) costs for d levels.
 * That is not guaranteed: if none is ever dropped, it takes O(d²).
 */
final class RangePass {
  /** For so few ends, testing the starts costs as much as it saves. */
  private static final int FEW_ENDS = 4;

  /** The relative error of a test, which adds four costs. */
  private static final double ALLOWANCE = Rounding.relativeError(RangeCosts.OPERATIONS + 4);

  private final RangeCosts costs;
  private final Histogram histogram;
  private final Work work;

  /** The starts still in play at each depth of the halving, in rising order. */
  private final int[][] startsAt = new int[Integer.SIZE][0];

  private final Column atFirst = new Column();
  private final Column atLast = new Column();
  private double[] before = {};
  private double[] best = {};
  private int[] previous = {};
  private double penalty;

  RangePass(RangeCosts costs, Work work) {
    this.costs = costs;
    this.work = work;
    histogram = costs.histogram();
  }

  /**
   * Fills in {@code best} and the start that gives it for every end from 1 on. With one array as
   * both {@code before} and {@code best}, the number of ranges is free.
   *
   * @return false if the work ran out first
   */
  boolean run(double[] before, double penalty, double[] best, int[] previous) {
    work.beginPass();
    this.before = before;
    this.penalty = penalty;
    this.best = best;
    this.previous = previous;
    scratch(0, 1)[0] = 0;
    return solve(1, histogram.size(), 0, 1);
  }

  /** Settles the ends from first to last, given so many starts below first at this depth. */
  private boolean solve(int first, int last, int depth, int starts) {
    while (last - first >= FEW_ENDS) {
      starts = dropBeaten(startsAt[depth], starts, first, last);
      int middle = (first + last) >>> 1;
      System.arraycopy(startsAt[depth], 0, scratch(depth + 1, starts), 0, starts);
      if (work.isOver() || !solve(first, middle, depth + 1, starts)) {
        return false;
      }
      int[] list = scratch(depth, starts + middle - first + 1);
      while (first <= middle) {
        list[starts++] = first++;
      }
    }
    int[] list = scratch(depth, starts + FEW_ENDS);
    for (int to = first; to <= last; to++) {
      int cheapest = atFirst.fill(list, starts, to);
      best[to] = atFirst.error[cheapest] + atFirst.storage[cheapest] + penalty;
      previous[to] = list[cheapest];
      list[starts++] = to;
    }
    return true;
  }

  private int dropBeaten(int[] list, int starts, int first, int last) {
    int early = atFirst.fill(list, starts, first);
    int late = atLast.fill(list, starts, last);
    int kept = 0;
    for (int i = 0; i < starts; i++) {
      if (!isBeaten(i, early) && !isBeaten(i, late)) {
        list[kept++] = list[i];
      }
    }
    return kept;
  }

  /** Whether one start costs more than a rival at every end of the block, rounding allowed for. */
  private boolean isBeaten(int start, int rival) {
    double[] error = start < rival ? atFirst.error : atLast.error;
    double[] storage = start < rival ? atLast.storage : atFirst.storage;
    double own = error[start] + storage[start];
    double rivals = error[rival] + storage[rival];
    return own - rivals > ALLOWANCE * (own + rivals) + Double.MIN_NORMAL;
  }

  private int[] scratch(int depth, int starts) {
    if (startsAt[depth].length < starts) {
      startsAt[depth] = Arrays.copyOf(startsAt[depth], starts + starts / 2);
    }
    return startsAt[depth];
  }

  /** The two parts of each listed start's cost for one end. */
  private final class Column {
    double[] error = {};
    double[] storage = {};

    /** Computes them, and returns the position of the cheapest start. */
    int fill(int[] list, int starts, int to) {
      if (error.length < starts) {
        error = new double[starts + starts / 2];
        storage = new double[error.length];
      }
      work.spend(starts);
      int cheapest = 0;
      double least = Double.POSITIVE_INFINITY;
      int median = 0;
      for (int i = 0; i < starts; i++) {
        int from = list[i];
        median = histogram.median(from, to, median);
        error[i] = before[from] + costs.error(from, to, median);
        storage[i] = costs.storage(from, to);
        if (error[i] + storage[i] < least) {
          least = error[i] + storage[i];
          cheapest = i;
        }
      }
      return cheapest;
    }
  }
}
