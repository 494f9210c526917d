package dev.opthash.bcd;

import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.internal.Seconds;

/**
 * How long a search goes on, in epochs of equal work. Work is counted and not timed, so that one
 * seed gives one result. The clock takes over only if the search would not end within its time.
 */
final class Schedule {
  // A unit of work is about one key priced against one bucket, which takes 10 to 20 ns.
  private static final double WORK_PER_KEY = 20_000;
  private static final double EPOCH_WORK_PER_KEY = 400;

  // Among few buckets a kick touches most keys, so work is by keys times buckets. There is less to
  // find there, and only a problem for which that hardly shows gets a long search.
  private static final double WORK_PER_PAIR = 300;
  private static final double WORK_PER_PAIR_IF_CHEAP = 3_000;
  private static final double CHEAP_WORK = 1.2e8;

  /**
   * Where no certificate is wanted, the scheme is only a step of other work, and gets this share.
   */
  private static final double PLAIN_SHARE = 0.2;

  /** A short limit gets short epochs, so that there are still some dozens. */
  private static final double EPOCH_WORK_PER_SECOND_OF_LIMIT = 2e6;

  /** Shorter epochs would spend most of their time on cutting the regions. */
  private static final double MIN_EPOCH_WORK_PER_KEY = 100;

  /** The clock runs from this share of the time, so that a slow start does not set it off. */
  private static final double CLOCK_START = 0.1;

  /** The rest of the time is for the last descent. */
  private static final double CLOCK_END = 0.95;

  private final SolveContext context;
  private final double start;
  private final double seconds;
  private final double work;
  private final long epochWork;
  private double done;
  private boolean timed;

  /**
   * Starts the clock.
   *
   * @param work in all, which is infinite to use all the seconds
   */
  Schedule(SortedKeys keys, double work, double seconds, SolveContext context) {
    this.context = context;
    start = context.secondsElapsed();
    this.work = work;
    this.seconds = seconds;
    double byLimit = EPOCH_WORK_PER_SECOND_OF_LIMIT * Seconds.of(context.options().timeLimit());
    double perKey = Math.min(EPOCH_WORK_PER_KEY, Math.min(work / 20, byLimit) / keys.size);
    epochWork = (long) (Math.max(MIN_EPOCH_WORK_PER_KEY, perKey) * keys.size);
  }

  /** The work that a search of this size does by default. */
  static double typicalWork(SortedKeys keys, int buckets, SolveOptions options) {
    double pairs = (double) keys.size * buckets;
    double work =
        Regions.countFor(keys, buckets) > 1
            ? WORK_PER_KEY * keys.size
            : Math.max(
                Math.min(WORK_PER_KEY * keys.size, WORK_PER_PAIR * pairs),
                Math.min(CHEAP_WORK, WORK_PER_PAIR_IF_CHEAP * pairs));
    return options.certificate() ? work : PLAIN_SHARE * work;
  }

  long epochWork() {
    return epochWork;
  }

  void add(long epoch) {
    done += (double) epoch;
  }

  /** From 0 at the start to 1 or more at the end. */
  double progress() {
    double share = (context.secondsElapsed() - start) / seconds;
    double clockStart = Double.isInfinite(work) ? 0 : CLOCK_START;
    double byClock = (share - clockStart) / (CLOCK_END - clockStart);
    double byWork = done >= work ? 1 : done / work;
    timed |= byClock > byWork;
    return Math.max(byWork, byClock);
  }

  /** Whether the clock has ever been ahead of the work. */
  boolean isTimed() {
    return timed;
  }
}
