package dev.opthash.harness.internal.compare;

import static java.util.Objects.requireNonNull;

import dev.opthash.solver.Solution;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Sums up each solver over all instances and seeds. */
final class ComparisonSummary {
  /**
   * The shift s of the geometric mean, exp(mean of ln(t + s)) − s, which keeps times far below s
   * from deciding the mean. Mittelmann's benchmarks shift by 10 s, for limits of hours. Ours are
   * seconds.
   */
  static final double SHIFT_SECONDS = 1;

  /** What solvers are ranked by. Less is better. */
  enum Measure {
    /** A run with no proof counts as the time limit. */
    SECONDS_TO_PROOF(0.01),
    /**
     * A run with no scheme counts as 1. One that beats the known best counts as 0, so that it hides
     * no other gap.
     */
    GAP_TO_BEST(Solution.TOLERANCE),
    PRIMAL_INTEGRAL(0.01);

    /** A smaller difference is noise. */
    final double resolution;

    Measure(double resolution) {
      this.resolution = resolution;
    }
  }

  /**
   * @param mean over all of a solver's runs
   * @param spread the range of the same mean when it is taken for each seed alone
   */
  record Score(double mean, double spread) {}

  /** One solver. Failures are the runs that failed, crashed or overran. */
  record Row(
      SolverConfiguration configuration,
      int runs,
      long proofs,
      long failures,
      long skipped,
      Map<Measure, Score> scores) {
    Score score(Measure measure) {
      return requireNonNull(scores.get(measure));
    }
  }

  private final ComparisonStatistics statistics;
  private final double limitSeconds;
  private final List<Row> rows;

  /**
   * @param runs those to sum up, in which every solver has had the same instances and seeds
   */
  ComparisonSummary(ComparisonStatistics statistics, List<SolverRun> runs, double limitSeconds) {
    this.statistics = statistics;
    this.limitSeconds = limitSeconds;
    rows =
        ComparisonStatistics.grouped(runs, SolverRun::configuration).values().stream()
            .map(this::row)
            .toList();
  }

  private Row row(List<SolverRun> runs) {
    Map<Measure, Score> scores = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      DoubleSummaryStatistics ofSeeds =
          ComparisonStatistics.grouped(runs, SolverRun::seed).values().stream()
              .mapToDouble(ofSeed -> mean(measure, ofSeed))
              .summaryStatistics();
      scores.put(measure, new Score(mean(measure, runs), ofSeeds.getMax() - ofSeeds.getMin()));
    }
    return new Row(
        runs.get(0).configuration(),
        runs.size(),
        runs.stream().filter(statistics::isProof).count(),
        runs.stream().filter(run -> run.outcome().isFailure()).count(),
        runs.stream().filter(run -> run.outcome() == RunOutcome.SKIPPED).count(),
        scores);
  }

  private double mean(Measure measure, List<SolverRun> runs) {
    DoubleStream values = runs.stream().mapToDouble(run -> of(measure, run));
    if (measure != Measure.SECONDS_TO_PROOF) {
      return values.average().orElseThrow();
    }
    return Math.exp(
            values.map(seconds -> Math.log(seconds + SHIFT_SECONDS)).average().orElseThrow())
        - SHIFT_SECONDS;
  }

  /** What one run counts as. */
  double of(Measure measure, SolverRun run) {
    return switch (measure) {
      case SECONDS_TO_PROOF ->
          statistics.isProof(run) ? Math.min(limitSeconds, run.secondsToProof()) : limitSeconds;
      case GAP_TO_BEST ->
          Double.isNaN(run.objective()) ? 1 : Math.max(0, statistics.gapToBest(run));
      case PRIMAL_INTEGRAL -> primalIntegral(run);
    };
  }

  /**
   * The area under the gap to best, from the start to the time limit (Berthold, <i>Measuring the
   * impact of primal heuristics</i>, 2013). The gap is 1 before the first scheme, and never below
   * 0. A run that ends early keeps its last gap until the limit.
   */
  private double primalIntegral(SolverRun run) {
    double area = 0;
    double since = 0;
    double gap = 1;
    for (TracePoint point : run.result().trace()) {
      if (point.objective() != null) {
        double now = Math.min(limitSeconds, point.seconds());
        area += gap * (now - since);
        since = now;
        gap = Math.max(0, statistics.gapToBest(run, point.objectiveOrNaN()));
      }
    }
    return area + gap * (limitSeconds - since);
  }

  List<Row> rows() {
    return rows;
  }

  /** The solver with the least mean, and after it those that tie with it. */
  List<Row> leaders(Measure measure) {
    List<Row> ranked =
        rows.stream().sorted(Comparator.comparingDouble(row -> row.score(measure).mean())).toList();
    return ranked.stream()
        .filter(row -> isTie(measure, ranked.get(0).score(measure), row.score(measure)))
        .toList();
  }

  private static boolean isTie(Measure measure, Score one, Score other) {
    double margin = Margin.between(one.mean(), one.spread(), other.mean(), other.spread());
    return Math.abs(one.mean() - other.mean()) <= Math.max(margin, measure.resolution);
  }
}
