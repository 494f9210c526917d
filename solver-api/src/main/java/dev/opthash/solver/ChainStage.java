package dev.opthash.solver;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One backend's turn in a chain: what it has reported, and whether it should stop. Thread-safe.
 * Once closed it ignores reports, so a backend that was left behind cannot change the result.
 */
final class ChainStage implements SolveContext {
  /**
   * How long the gap may stand still before the stage is stopped.
   *
   * @param expectedSeconds what it may have in any case, once it has narrowed the gap, since a
   *     bound may come in steps that take ever longer
   */
  record Patience(Duration duration, double expectedSeconds) {
    static final Patience UNLIMITED = new Patience(Deadline.FOREVER, 0);
  }

  /** The gap must fall to this share of itself to count as progress. */
  private static final double PROGRESS = 0.95;

  private final SolveOptions options;
  private final Deadline deadline;

  /** Also the lock that makes a report, and the call of the listener for it, one step. */
  private final Incumbent incumbent;

  private final Runnable onImprovement;
  private final int number;
  private final Optional<Scheme> warmStart;
  private final Set<String> notes = new LinkedHashSet<>();

  /** Its own lock, so that counting does not wait while a scheme is scored. */
  private final Map<String, Long> statistics = new LinkedHashMap<>();

  private final double patienceNanos;
  private final double expectedNanos;
  private final double nanosLeftAtStart;
  private final double boundAtStart;
  private final long start;
  private double gapAtLastProgress;
  private volatile long lastProgress;
  private volatile boolean closed;
  private double seconds;
  private double objective;
  private @Nullable Throwable failure;

  ChainStage(
      SolveOptions options,
      Deadline deadline,
      Incumbent incumbent,
      Patience patience,
      Runnable onImprovement) {
    this.options = options;
    this.deadline = deadline;
    this.incumbent = incumbent;
    start = deadline.nanos();
    lastProgress = start;
    this.onImprovement = onImprovement;
    expectedNanos = patience.expectedSeconds() * 1e9;
    number = incumbent.addStage();
    warmStart = incumbent.scheme();
    boundAtStart = incumbent.lowerBound();
    patienceNanos = (double) patience.duration().toNanos();
    nanosLeftAtStart = deadline.secondsLeft() * 1e9;
    gapAtLastProgress = incumbent.gap();
  }

  @Override
  public SolveOptions options() {
    return options;
  }

  @Override
  public Optional<Scheme> warmStart() {
    return warmStart;
  }

  @Override
  public double lowerBound() {
    return incumbent.lowerBound();
  }

  @Override
  public double secondsLeft() {
    return deadline.secondsLeft();
  }

  @Override
  public double secondsElapsed() {
    return deadline.seconds();
  }

  @Override
  public boolean isCancelled() {
    return deadline.isCancelled();
  }

  @Override
  public StopReason interruption() {
    boolean stalled = !isCancelled() && isStalled() && secondsLeft() > 0;
    return stalled ? StopReason.STALLED : SolveContext.super.interruption();
  }

  @Override
  public boolean shouldStop() {
    return closed || deadline.isCancelled() || deadline.secondsLeft() == 0 || isStalled();
  }

  /**
   * Whether the gap has stood still for longer than this stage's patience. Near the limit that does
   * not count, since the next stage would have less time than this one had in vain.
   */
  private boolean isStalled() {
    // Both are times since the stage began. A stage with no progress gets only its patience.
    double progressAt = (double) (lastProgress - start);
    double stallsAt = Math.max(progressAt + patienceNanos, progressAt == 0 ? 0 : expectedNanos);
    return (double) (deadline.nanos() - start) > stallsAt
        && stallsAt + patienceNanos < nanosLeftAtStart;
  }

  @Override
  public void offer(int[] assignment) {
    Scheme scheme = incumbent.problem().scheme(assignment);
    synchronized (incumbent) {
      if (!closed && incumbent.offer(scheme)) {
        improved();
      }
    }
  }

  @Override
  public void bound(double lowerBound) {
    // A stage may build on the bound that it was given, and report it back. That stays the earlier
    // stage's claim, so that this one is not blamed if it turns out to be false.
    if (lowerBound != boundAtStart) {
      claim(new ObjectiveParts(lowerBound, 0, 0, 0));
    }
  }

  @Override
  public void boundErrors(double estimationError, double similarityError) {
    claim(new ObjectiveParts(0, estimationError, similarityError, 0));
  }

  @Override
  public void boundPricedEstimation(double lowerBound) {
    claim(new ObjectiveParts(0, 0, 0, lowerBound));
  }

  private void claim(ObjectiveParts bounds) {
    synchronized (incumbent) {
      if (!closed && incumbent.claim(number, bounds)) {
        improved();
      }
    }
  }

  private void improved() {
    // Once shouldStop is true, later progress must not make it false.
    if (incumbent.gap() < PROGRESS * gapAtLastProgress && !shouldStop()) {
      gapAtLastProgress = incumbent.gap();
      lastProgress = deadline.nanos();
    }
    onImprovement.run();
  }

  @Override
  public Optional<Hints> hints() {
    return incumbent.hints();
  }

  @Override
  public void hint(Hints hints) {
    incumbent.hint(hints);
  }

  @Override
  public void note(String note) {
    synchronized (incumbent) {
      if (!closed) {
        notes.add(note);
      }
    }
  }

  @Override
  public void count(String statistic, long amount) {
    requireNonNull(statistic, "a statistic needs a name");
    synchronized (statistics) {
      if (!closed) {
        statistics.merge(statistic, amount, Long::sum);
      }
    }
  }

  /** Keeps what the backend threw. Only the thread that runs the chain calls this. */
  void fail(Throwable thrown) {
    failure = thrown;
  }

  /** Ends the stage, after which it ignores reports. */
  void close() {
    synchronized (incumbent) {
      closed = true;
      seconds = (deadline.nanos() - start) / 1e9;
      objective = incumbent.cost().objective();
    }
  }

  /** The result of a closed stage. Its bound leaves out those that later schemes have refuted. */
  Stage result(String solver, StopReason reason) {
    boolean boundDropped = incumbent.refutes(number);
    List<String> remarks = new ArrayList<>(notes);
    if (boundDropped) {
      remarks.add("its lower bound was above a known scheme, and was dropped");
    }
    synchronized (statistics) {
      return new Stage(
          solver,
          objective,
          incumbent.lowerBound(number + 1),
          seconds,
          reason,
          boundDropped,
          String.join("; ", remarks),
          Collections.unmodifiableMap(new LinkedHashMap<>(statistics)),
          failure);
    }
  }
}
