package dev.opthash.conformance;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import java.time.Duration;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Looks for a run in which a backend shows a capability that results alone do not reveal. A backend
 * that has one need not show it on every problem, so each search climbs a ladder of problems and
 * ends at the first that does. Nothing here compares times.
 */
final class Evidence {
  private static final int[] LADDER = {5, 6, 7, 8, 10, 12, 16, 24, 60};
  private static final double WIDE_GAP = 0.8;
  private static final int MANY_THREADS = 4;

  /** One thread, so that a run that ends by itself is the same every time. */
  private static final SolveOptions SERIAL =
      SolveOptions.defaults()
          .withFormulation(Formulation.COMPACT)
          .withTimeLimit(Duration.ofSeconds(10))
          .withThreads(1);

  private static final SolveOptions LOOSE = SERIAL.withGap(WIDE_GAP);

  private final Backend backend;

  Evidence(Backend backend) {
    this.backend = backend;
  }

  /** Each size with counts alone, with both errors, and with features alone. */
  private boolean onSomeProblem(Predicate<Problem> shows) {
    for (int keys : LADDER) {
      for (double lambda : new double[] {0.5, 1, 0}) {
        Problem problem = Cases.withLambda(Cases.skewed(keys, keys, 2 + keys / 6), lambda);
        if (backend.refusal(problem, SERIAL).isEmpty() && shows.test(problem)) {
          return true;
        }
      }
    }
    return false;
  }

  private Probe run(Problem problem, SolveOptions options) {
    return Probe.runUnhurried(backend, problem, options);
  }

  /** It reported a positive bound that is below its best scheme. */
  boolean ofLowerBounds() {
    return onSomeProblem(
        problem -> {
          Probe probe = run(problem, LOOSE);
          return probe.firstBound() > 0 && isShort(probe.firstBound(), probe);
        });
  }

  private static boolean isShort(double bound, Probe probe) {
    return bound < probe.objective() * (1 - Solution.TOLERANCE);
  }

  /**
   * With a wide gap, it ended by itself sooner than without. For an exact backend that means
   * without a proof. Any other must have asked half as often whether to stop, or achieved less.
   */
  boolean ofStoppingAtAGap() {
    return onSomeProblem(
        problem -> {
          Probe loose = run(problem, LOOSE);
          if (!loose.endedByItself()) {
            return false;
          }
          if (backend.capabilities().contains(Capability.PROOF)) {
            return isShort(loose.lowerBound(), loose);
          }
          Probe full = run(problem, SERIAL);
          return 2 * loose.polls() < full.polls()
              || loose.objective() > full.objective()
              || loose.lowerBound() < full.lowerBound();
        });
  }

  /** With more threads allowed, more called its context, or more were started. */
  boolean ofThreads() {
    SolveOptions brief = SERIAL.withTimeLimit(Duration.ofMillis(500));
    return onSomeProblem(
        problem -> {
          // One more could be a library's timer, so it takes two.
          int many = threadsAtWork(problem, brief.withThreads(MANY_THREADS));
          return many > 2 && many >= threadsAtWork(problem, brief) + 2;
        });
  }

  private int threadsAtWork(Problem problem, SolveOptions options) {
    ThreadCensus census = new ThreadCensus();
    Probe probe = Probe.runUnhurried(backend, problem, options, census::take);
    return Math.max(probe.callers(), census.maxStarted());
  }

  /** Two seeds gave different searches. */
  boolean ofSeeds() {
    return onSomeProblem(
        problem -> differsFromLoose(problem, LOOSE.withSeed(1), LOOSE.withSeed(2)));
  }

  /** The two formulations gave different searches. */
  boolean ofFormulations() {
    SolveOptions paper = LOOSE.withFormulation(Formulation.PAPER);
    return onSomeProblem(
        problem -> backend.refusal(problem, paper).isEmpty() && differsFromLoose(problem, paper));
  }

  /**
   * Whether any of these options gives another search than {@link #LOOSE}. That is run twice, so
   * that a search that differs by chance does not count.
   */
  private boolean differsFromLoose(Problem problem, SolveOptions... others) {
    Probe one = run(problem, LOOSE);
    return one.endedByItself()
        && Stream.of(others)
            .map(options -> run(problem, options))
            .anyMatch(other -> other.endedByItself() && !one.reportedTheSameAs(other))
        && one.reportedTheSameAs(run(problem, LOOSE));
  }

  /** It reported, went on to ask whether to stop, and then reported something better. */
  boolean ofProgress() {
    return onSomeProblem(problem -> run(problem, SERIAL).improvedAfterSearchingOn());
  }
}
