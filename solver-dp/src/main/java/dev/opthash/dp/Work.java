package dev.opthash.dp;

import java.util.function.BooleanSupplier;

/**
 * Counts the range costs that a search computes, and says when it must end. A count, unlike a
 * clock, gives the same result on every machine.
 */
final class Work {
  private static final int BETWEEN_QUESTIONS = 1 << 14;

  private final long limit;
  private final BooleanSupplier stop;
  private long spent;
  private long passes;
  private long nextQuestion;
  private boolean stopped;

  /**
   * Starts with nothing spent.
   *
   * @param grace the work that is done before {@code stop} is first asked
   */
  Work(long limit, long grace, BooleanSupplier stop) {
    this.limit = limit;
    this.stop = stop;
    nextQuestion = grace;
  }

  void spend(long costs) {
    spent += costs;
    if (spent >= nextQuestion && !stopped) {
      nextQuestion = spent + BETWEEN_QUESTIONS;
      stopped = stop.getAsBoolean();
    }
  }

  void beginPass() {
    passes++;
  }

  Effort effort() {
    return new Effort(passes, spent);
  }

  long spent() {
    return spent;
  }

  boolean affords(double costs) {
    return !stopped && (double) spent + costs <= (double) limit;
  }

  boolean isOver() {
    return !affords(0);
  }
}
