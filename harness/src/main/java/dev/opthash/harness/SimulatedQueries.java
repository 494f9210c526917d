package dev.opthash.harness;

import dev.opthash.harness.internal.data.QueryTexts;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;

/**
 * A simulated 90-day search log. At scale 1 it has the totals that the paper gives for the AOL log:
 * 21 million queries, 3.8 million of them distinct, and its counts c₀ to c₄ at ranks 1, 10, 100,
 * 1,000 and 10,000. The query of rank r has the count
 *
 * <pre>
 * f(r) = cₖ · (cₖ₊₁ / cₖ)^(log₁₀ r − k)    where k = ⌊log₁₀ r⌋ is below 4
 * f(r) = max(1, c₄ · (r / 10,000)^−s)      from rank 10,000 on
 * </pre>
 *
 * <p>These are straight lines on log-log axes, so they pass through each known count. The sum of
 * all counts falls as the slope s grows, so one s gives the log its total, and a root finder finds
 * it.
 *
 * <p>At a smaller scale a query occurs ⌊scale · f(r) + U⌋ times, with U uniform on [0, 1). The mean
 * of that is exactly scale · f(r), so rare queries keep their share of the log.
 *
 * <p>The rest is made up. Days are about equally busy. Beyond rank 100, one query in five is news,
 * which starts on a random day and fades over a week. The text is nonsense in which rarer queries
 * are longer.
 *
 * <p>A seed always gives the same rows. Calls share no state, so several threads may generate at
 * once, and each call feeds its sink on the calling thread.
 */
public final class SimulatedQueries {
  /** The number of days. */
  public static final int DAYS = 90;

  private static final double[] COUNT_AT_POWER_OF_TEN = {251_463, 37_436, 5_237, 926, 146};
  private static final int DISTINCT = QueryTexts.MAX_RANK;
  private static final double TOTAL = 21e6;
  private static final int STEADY_RANKS = 100;
  private static final double NEWS_SHARE = 0.2;
  private static final double NEWS_DAYS = 7;

  /** Takes the log's rows in order. */
  public interface Sink {
    /** One query on a day from 1 to 90. */
    void query(int day, String text);
  }

  private SimulatedQueries() {}

  /**
   * Generates the log with every count multiplied by a scale, and rounded at random.
   *
   * @throws IllegalArgumentException unless the scale is above 0 and at most 1
   */
  public static void generate(double scale, long seed, Sink sink) {
    if (!(scale > 0 && scale <= 1)) {
      throw new BadArgumentException("the scale must be above 0 and at most 1, not " + scale);
    }
    RandomGenerator random = new Well19937c(seed);
    ExponentialDistribution fade = new ExponentialDistribution(random, NEWS_DAYS);
    IntStream.Builder[] days =
        Stream.generate(IntStream::builder).limit(DAYS).toArray(IntStream.Builder[]::new);
    double slope = tailSlope();
    for (int rank = 1; rank <= DISTINCT; rank++) {
      int count = (int) (scale * count(rank, slope) + random.nextDouble());
      boolean news = count > 0 && rank > STEADY_RANKS && random.nextDouble() < NEWS_SHARE;
      if (news) {
        int firstDay = random.nextInt(DAYS);
        for (int i = 0; i < count; i++) {
          days[(firstDay + (int) fade.sample()) % DAYS].add(rank);
        }
      } else {
        for (int i = 0; i < count; i++) {
          days[random.nextInt(DAYS)].add(rank);
        }
      }
    }
    for (int day = 0; day < DAYS; day++) {
      int[] ranks = days[day].build().toArray();
      MathArrays.shuffle(ranks, random);
      for (int rank : ranks) {
        sink.query(day + 1, QueryTexts.of(rank));
      }
    }
  }

  /** The count f(r) at scale 1. */
  static double count(double rank, double tailSlope) {
    double power = Math.log10(rank);
    int last = COUNT_AT_POWER_OF_TEN.length - 1;
    int below = Math.min(last, (int) power);
    double step =
        below == last
            ? Math.pow(10, -tailSlope)
            : COUNT_AT_POWER_OF_TEN[below + 1] / COUNT_AT_POWER_OF_TEN[below];
    return Math.max(1, COUNT_AT_POWER_OF_TEN[below] * Math.pow(step, power - below));
  }

  /** The slope s of the power law beyond rank 10,000 that gives the log its total. */
  static double tailSlope() {
    return new BrentSolver().solve(100, slope -> total(slope) - TOTAL, 0.3, 2);
  }

  /**
   * The sum of all counts. Ranks within 0.2% of each other are summed as one run, at its middle.
   */
  private static double total(double slope) {
    double total = 0;
    for (int rank = 1; rank <= DISTINCT; ) {
      int run = Math.min(1 + rank / 500, DISTINCT + 1 - rank);
      total += run * count(rank + (run - 1) / 2.0, slope);
      rank += run;
    }
    return total;
  }
}
