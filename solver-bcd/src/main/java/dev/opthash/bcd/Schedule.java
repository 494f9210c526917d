package dev.opthash.bcd;

import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.internal.Seconds;

/**
 * Tells an annealing search how far along it is, from 0 to 1, which sets its temperature. The
 * search runs in epochs of equal work. One unit of work is about one key priced against one bucket,
 * which takes 10 to 20 ns.
 *
 * <p>Progress is the share of the planned work that is done. Work is counted and not timed, so one
 * seed gives one result. But if the search would not end within its time limit, progress follows
 * the clock instead, so that the search still cools down in time.
 */
final class Schedule {

  /**
   * The default length of a search. It takes a few seconds for 10,000 keys, so such a problem ends
   * within the default limit.
   */
  private static final double WORK_PER_KEY = 20_000;

  /** This gives a default search 50 epochs, each with its own temperature and regions. */
  private static final double EPOCH_WORK_PER_KEY = 400;

  /** A short search gets shorter epochs, so that it still cools in about this many steps. */
  private static final int MIN_EPOCHS = 20;

  /**
   * A scheme of few buckets is a single region, in which a kick touches most keys. There the work
   * is planned for each pair of a key and a bucket. Few buckets leave few local optima, so it is
   * less.
   */
  private static final double WORK_PER_PAIR = 300;

  /** A small problem gets ten times that, up to {@link #CHEAP_WORK} in all. */
  private static final double WORK_PER_PAIR_IF_CHEAP = 3_000;

  /** One or two seconds. */
  private static final double CHEAP_WORK = 1.2e8;

  /**
   * A caller that wants no certificate, such as the learner, only needs a good scheme quickly. Its
   * search gets this share of the work.
   */
  private static final double PLAIN_SHARE = 0.2;

  /** A short limit gets short epochs, so that there are still some dozens. */
  private static final double EPOCH_WORK_PER_SECOND_OF_LIMIT = 2e6;

  /** Shorter epochs would spend most of their time on cutting the regions. */
  private static final double MIN_EPOCH_WORK_PER_KEY = 100;

  /**
   * Progress by the clock starts at this share of the time. Otherwise a slow first epoch, before
   * the JVM has compiled the code, would let the clock take over.
   */
  private static final double CLOCK_START = 0.1;

  /**
   * Progress by the clock reaches 1 at this share of the time. The rest is for the last descent.
   */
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
   * @param work the planned work, or infinity to use all the seconds
   */
  Schedule(SortedKeys keys, double work, double seconds, SolveContext context) {
    this.context = context;
    start = context.secondsElapsed();
    this.work = work;
    this.seconds = seconds;
    double byLimit = EPOCH_WORK_PER_SECOND_OF_LIMIT * Seconds.of(context.options().timeLimit());
    double perKey = Math.min(EPOCH_WORK_PER_KEY, Math.min(work / MIN_EPOCHS, byLimit) / keys.size);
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
