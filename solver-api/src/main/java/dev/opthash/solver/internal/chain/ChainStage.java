package dev.opthash.solver.internal.chain;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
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
 *
 * @param <S> the type of a scheme
 */
public final class ChainStage<S> {
  /** The gap must fall to this share of itself to count as progress. */
  private static final double PROGRESS = 0.95;

  private final Chain<S> chain;

  /** Also the lock that makes a report, and the call of the listener for it, one step. */
  private final Incumbent<S> incumbent;

  private final Runnable onImprovement;
  private final int number;
  private final Optional<S> warmStart;
  private final Set<String> notes = new LinkedHashSet<>();

  /** Its own lock, so that counting does not wait while a scheme is scored. */
  private final Map<String, Long> statistics = new LinkedHashMap<>();

  private final double patienceNanos;
  private final double expectedNanos;
  private final double nanosLeftAtStart;
  private final long start = System.nanoTime();
  private double gapAtLastProgress;
  private volatile long lastProgress = start;
  private volatile boolean closed;
  private double seconds;
  private double objective;
  private @Nullable Throwable failure;

  ChainStage(Chain<S> chain, Duration patience, double expected, Runnable onImprovement) {
    expectedNanos = expected * 1e9;
    this.chain = chain;
    this.onImprovement = onImprovement;
    incumbent = chain.incumbent();
    number = incumbent.addStage();
    warmStart = incumbent.scheme();
    patienceNanos = (double) patience.toNanos();
    nanosLeftAtStart = chain.secondsLeft() * 1e9;
    gapAtLastProgress = incumbent.gap();
  }

  /** The best scheme when this stage began. */
  public Optional<S> warmStart() {
    return warmStart;
  }

  public boolean shouldStop() {
    return closed || chain.isCancelled() || chain.secondsLeft() == 0 || isStalled();
  }

  /**
   * Whether the gap has stood still for longer than this stage's patience. Near the limit that does
   * not count, since the next stage would have less time than this one had in vain.
   */
  public boolean isStalled() {
    // Both are times since the stage began. A stage that never made progress gets no more than its
    // patience.
    double progressAt = (double) (lastProgress - start);
    double stallsAt = Math.max(progressAt + patienceNanos, progressAt == 0 ? 0 : expectedNanos);
    return (double) (System.nanoTime() - start) > stallsAt
        && stallsAt + patienceNanos < nanosLeftAtStart;
  }

  public void offer(S scheme) {
    synchronized (incumbent) {
      if (!closed && incumbent.offer(scheme)) {
        improved();
      }
    }
  }

  public void claim(Errors bounds) {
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
      lastProgress = System.nanoTime();
    }
    onImprovement.run();
  }

  public void note(String note) {
    synchronized (incumbent) {
      if (!closed) {
        notes.add(note);
      }
    }
  }

  public void count(String statistic, long amount) {
    requireNonNull(statistic, "a statistic needs a name");
    synchronized (statistics) {
      if (!closed) {
        statistics.merge(statistic, amount, Long::sum);
      }
    }
  }

  /** Keeps what the backend threw. Only the thread that runs the chain calls this. */
  public void fail(Throwable thrown) {
    failure = thrown;
  }

  /** Ends the stage. The methods below describe a stage that has ended. */
  public void close() {
    synchronized (incumbent) {
      closed = true;
      seconds = (System.nanoTime() - start) / 1e9;
      objective = incumbent.cost().objective();
    }
  }

  public double seconds() {
    return seconds;
  }

  /** The chain's best objective when this stage ended. */
  public double objective() {
    return objective;
  }

  /** The chain's lower bound up to this stage, without bounds that later schemes have refuted. */
  public double lowerBound() {
    return incumbent.lowerBound(number + 1);
  }

  public boolean boundDropped() {
    return incumbent.refutes(number);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** An immutable copy, in the order of first report. */
  public Map<String, Long> statistics() {
    synchronized (statistics) {
      return Collections.unmodifiableMap(new LinkedHashMap<>(statistics));
    }
  }

  public Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }
}
