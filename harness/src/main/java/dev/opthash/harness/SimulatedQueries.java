package dev.opthash.harness;

import dev.opthash.harness.internal.data.QueryLogGenerator;

/**
 * A simulated 90-day search log. At scale 1 it has the totals that the paper gives for the AOL log:
 * 21 million queries, 3.8 million of them distinct, and its counts at ranks 1, 10, 100, 1,000 and
 * 10,000, with power laws between and beyond them.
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
  public static final int DAYS = QueryLogGenerator.DAYS;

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
    QueryLogGenerator.generate(scale, seed, sink::query);
  }
}
