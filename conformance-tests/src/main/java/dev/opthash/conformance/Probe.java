package dev.opthash.conformance;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.Seconds;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.LongAdder;

/** Runs a backend with no {@code Solver} in between, and keeps exactly what it reported. */
final class Probe implements SolveContext {
  /**
   * How long after its limit, or after cancellation, a backend must have returned, by {@link
   * Load}'s clock.
   */
  private static final Duration GRACE = Duration.ofSeconds(2);

  /** Below this, a slowdown may be the noise of measuring it. */
  private static final double MIN_SLOWDOWN = 1.2;

  private static final long POLL_MILLIS = 10;

  private final Problem problem;
  private final SolveOptions options;
  private final long start = System.nanoTime();
  private final List<Scheme> schemes = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Set<Thread> callers = ConcurrentHashMap.newKeySet();
  private final LongAdder polls = new LongAdder();
  private double bestObjective = Double.POSITIVE_INFINITY;
  private double firstBound;
  private OptionalLong pollsAtFirstReport = OptionalLong.empty();
  private boolean improvedAfterSearchingOn;
  private double bound;
  private double estimationBound;
  private double similarityBound;
  private double pricedBound;
  private StopReason reason = StopReason.FAILED;

  private Probe(Problem problem, SolveOptions options) {
    this.problem = problem;
    this.options = options;
  }

  /** Fails if the backend throws, breaks the rules of the context, or does not stop in time. */
  static Probe run(Backend backend, Problem problem, SolveOptions options) {
    return run(backend, problem, options, () -> {});
  }

  /** The same, with something to do every few milliseconds while the backend runs. */
  static Probe run(Backend backend, Problem problem, SolveOptions options, Runnable meanwhile) {
    Probe probe = new Probe(problem, options);
    FutureTask<StopReason> search = new FutureTask<>(() -> backend.solve(problem, probe));
    Thread thread = new Thread(search, "conformance-" + backend.name());
    thread.setDaemon(true);
    thread.start();
    try {
      for (thread.join(POLL_MILLIS);
          thread.isAlive() && !probe.isOver();
          thread.join(POLL_MILLIS)) {
        meanwhile.run();
      }
      if (!Load.endsWithin(search, GRACE)) {
        thread.interrupt();
        throw new AssertionError(
            backend.name() + " ignored its limit or cancellation on " + problem);
      }
      probe.reason = search.get();
    } catch (ExecutionException failure) {
      throw new AssertionError(backend.name() + " threw on " + Cases.describe(problem), failure);
    } catch (InterruptedException interruption) {
      thread.interrupt();
      Thread.currentThread().interrupt();
      throw new AssertionError("the test was interrupted", interruption);
    }
    return probe;
  }

  /**
   * The same for a run that is judged by what it achieves within its limit. If the limit may have
   * held it back on a busy machine, it runs again with as much more time as the machine is slower.
   */
  static Probe runUnhurried(Backend backend, Problem problem, SolveOptions options) {
    return runUnhurried(backend, problem, options, () -> {});
  }

  static Probe runUnhurried(
      Backend backend, Problem problem, SolveOptions options, Runnable meanwhile) {
    Probe probe = run(backend, problem, options, meanwhile);
    // A search that plans by the clock ends a little before its limit.
    boolean hurried = probe.secondsLeft() < Seconds.of(options.timeLimit()) / 2;
    double slowdown = hurried ? Load.slowdown() : 1;
    if (slowdown < MIN_SLOWDOWN) {
      return probe;
    }
    Duration longer = Duration.ofNanos((long) (slowdown * (double) options.timeLimit().toNanos()));
    return run(backend, problem, options.withTimeLimit(longer), meanwhile);
  }

  StopReason reason() {
    return reason;
  }

  /** Whether no clock cut the run short, so that it would go the same way again. */
  boolean endedByItself() {
    return reason == StopReason.COMPLETED
        || reason == StopReason.GAP_LIMIT
        || reason == StopReason.WORK_LIMIT;
  }

  /** How often the backend asked whether to stop, which measures its work without a clock. */
  long polls() {
    return polls.sum();
  }

  /** The number of threads that asked whether to stop, or reported. */
  int callers() {
    return callers.size();
  }

  /** The first positive bound on the objective, or 0. */
  synchronized double firstBound() {
    return firstBound;
  }

  /** Whether a better scheme or bound came after an earlier one and a question whether to stop. */
  synchronized boolean improvedAfterSearchingOn() {
    return improvedAfterSearchingOn;
  }

  /** Whether both offered the same schemes in the same order, and ended on the same bound. */
  synchronized boolean reportedTheSameAs(Probe other) {
    return schemes.equals(other.schemes) && lowerBound() == other.lowerBound();
  }

  private void reported(boolean improved) {
    callers.add(Thread.currentThread());
    firstBound = firstBound == 0 ? lowerBound() : firstBound;
    if (improved && pollsAtFirstReport.isEmpty()) {
      pollsAtFirstReport = OptionalLong.of(polls());
    } else if (improved && polls() > pollsAtFirstReport.getAsLong()) {
      improvedAfterSearchingOn = true;
    }
  }

  synchronized Optional<Scheme> best() {
    return schemes.stream()
        .min(
            Comparator.<Scheme>comparingDouble(scheme -> problem.cost(scheme).objective())
                .thenComparing(Scheme::assignment, Arrays::compare));
  }

  /** In exact arithmetic. Infinite without a scheme. */
  double objective() {
    return best()
        .map(scheme -> Exhaustive.objective(problem, scheme.assignment()))
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public synchronized double lowerBound() {
    return Math.max(
        bound,
        Math.max(problem.lambda() * estimationBound, pricedBound)
            + (1 - problem.lambda()) * similarityBound);
  }

  synchronized double estimationBound() {
    return estimationBound;
  }

  synchronized double pricedBound() {
    return pricedBound;
  }

  synchronized double similarityBound() {
    return similarityBound;
  }

  @Override
  public SolveOptions options() {
    return options;
  }

  @Override
  public Optional<Scheme> warmStart() {
    return options.warmStart();
  }

  @Override
  public double secondsLeft() {
    return Math.max(0, (options.timeLimit().toNanos() - (System.nanoTime() - start)) / 1e9);
  }

  @Override
  public double secondsElapsed() {
    return (System.nanoTime() - start) / 1e9;
  }

  @Override
  public boolean isCancelled() {
    return options.cancellation().isCancelled();
  }

  @Override
  public boolean shouldStop() {
    polls.increment();
    callers.add(Thread.currentThread());
    return isOver();
  }

  private boolean isOver() {
    return isCancelled() || secondsLeft() == 0;
  }

  @Override
  public synchronized void offer(int[] assignment) {
    Scheme scheme = problem.scheme(assignment);
    schemes.add(scheme);
    double objective = problem.cost(scheme).objective();
    reported(objective < bestObjective);
    bestObjective = Math.min(bestObjective, objective);
  }

  @Override
  public synchronized void bound(double lowerBound) {
    double before = lowerBound();
    bound = Math.max(bound, lowerBound);
    reported(lowerBound() > before);
  }

  @Override
  public synchronized void boundErrors(double estimationError, double similarityError) {
    double before = lowerBound();
    estimationBound = Math.max(estimationBound, estimationError);
    similarityBound = Math.max(similarityBound, similarityError);
    reported(lowerBound() > before);
  }

  @Override
  public synchronized void boundPricedEstimation(double lowerBound) {
    double before = lowerBound();
    pricedBound = Math.max(pricedBound, lowerBound);
    reported(lowerBound() > before);
  }

  @Override
  public synchronized void note(String note) {
    notes.add(note);
  }

  @Override
  public synchronized String toString() {
    return reason
        + " "
        + notes
        + " with "
        + options.formulation()
        + " on "
        + (problem.size() > 20 ? problem : Cases.describe(problem));
  }
}
