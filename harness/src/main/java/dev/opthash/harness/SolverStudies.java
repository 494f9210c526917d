package dev.opthash.harness;

import dev.opthash.harness.Experiment.Measurement;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The paper's Experiments 1 to 3, which set solvers side by side on its synthetic stream. The
 * backend {@code bcd-paper} is the paper's block coordinate descent, from a random start.
 */
final class SolverStudies {
  private static final String EXCESS = "Objective above the best (%)";
  private static final double SEEN_SHARE = 0.5;

  /** How the errors and the objective are reported. */
  private enum Unit {
    /** As sums over the whole problem. */
    TOTAL,
    /** For one key, or for one pair in a bucket, so that problems of any size can be compared. */
    PER_KEY
  }

  private final Scale scale;
  private final List<Long> seeds;
  private final DoubleConsumer progress;

  SolverStudies(Scale scale, long seed, DoubleConsumer progress) {
    this.scale = scale;
    this.progress = progress;
    seeds = Study.seeds(seed, scale.pick(2, 3, 10));
  }

  /**
   * Experiment 1: the two errors as the weight λ moves from similarity to estimation.
   * Branch-and-price stands in for the paper's MILP, which open solvers cannot solve at this size.
   */
  Report<Measurement> lambda() {
    int groups = scale.pick(3, 4, 6);
    Study study = new Study("Lambda");
    List<Boolean> proofs = new ArrayList<>();
    Study.sweep(
        scale == Scale.TINY ? new double[] {0.2, 1} : new double[] {0, 0.2, 0.4, 0.6, 0.8, 1},
        seeds,
        progress,
        (lambda, seed) -> {
          List<Solution> solutions =
              measure(
                  study,
                  lambda,
                  new GroupsSample(groups, SEEN_SHARE, seed),
                  lambda,
                  seed,
                  Unit.TOTAL,
                  "dp,bcd,colgen",
                  "dp,bcd",
                  "bcd-paper",
                  "dp");
          proofs.add(solutions.get(0).status() == Status.OPTIMAL);
        });
    return study.report(
        "Experiment 1: the weight lambda",
        "G = " + groups + " and 10 buckets.",
        List.of(
            "dp,bcd,colgen proved "
                + Collections.frequency(proofs, true)
                + " of "
                + proofs.size()
                + " problems within 10 s each.",
            excess(study, "dp,bcd", "bcd-paper", "dp")),
        seeds);
  }

  /** Experiment 2: at λ = 1, dynamic programming beside descent as the problem grows. */
  Report<Measurement> dpVersusBcd() {
    Study study = new Study("Groups");
    Study.sweep(
        sizes(scale.pick(4, 10, 14)),
        seeds,
        progress,
        (groups, seed) ->
            measure(
                study,
                groups,
                new GroupsSample((int) groups, SEEN_SHARE, seed),
                1,
                seed,
                Unit.PER_KEY,
                "dp,bcd",
                "bcd-paper",
                "dp"));
    return study.report(
        "Experiment 2: dp and bcd at lambda 1",
        "10 buckets. Errors are for one key, or one pair in a bucket.",
        List.of(excess(study, "dp,bcd", "bcd-paper", "dp")),
        seeds);
  }

  /**
   * Experiment 3: one problem of each size is solved from many seeds, to show how descent varies.
   */
  Report<Measurement> starts() {
    Study study = new Study("Groups");
    double[] sizes = sizes(scale.pick(4, 8, 12));
    Study.sweep(
        sizes,
        seeds,
        progress,
        (groups, seed) ->
            measure(
                study,
                groups,
                new GroupsSample((int) groups, SEEN_SHARE, seeds.get(0)),
                0.5,
                seed,
                Unit.PER_KEY,
                "dp,bcd",
                "bcd-paper"));
    return study.report(
        "Experiment 3: bcd from many starts",
        "One problem of each size, at lambda 0.5 with 10 buckets. Errors are for one key, or one"
            + " pair in a bucket.",
        List.of(excess(study, "dp,bcd", "bcd-paper")),
        seeds);
  }

  /** The even numbers of groups up to {@code max}, from 6, or from 4 at the tiny scale. */
  private double[] sizes(int max) {
    return IntStream.rangeClosed(scale.pick(2, 3, 3), max / 2)
        .mapToDouble(half -> 2 * half)
        .toArray();
  }

  private static String excess(Study study, String... chains) {
    return "On average, the objective is above the best found by "
        + Stream.of(chains)
            .map(chain -> Text.rough(study.mean(EXCESS, chain)) + "% for " + chain)
            .collect(Collectors.joining("; "))
        + ".";
  }

  /**
   * Solves a sample with each chain, records the metrics at x, and returns the solutions in order.
   */
  private static List<Solution> measure(
      Study study,
      double x,
      GroupsSample sample,
      double lambda,
      long seed,
      Unit unit,
      String... chains) {
    List<Solution> solutions =
        Stream.of(chains)
            .map(chain -> sample.solve(chain, lambda, SolveOptions.defaults().withSeed(seed)))
            .toList();
    boolean perKey = unit == Unit.PER_KEY;
    double best = solutions.stream().mapToDouble(Solution::objective).min().orElseThrow();
    for (int at = 0; at < chains.length; at++) {
      Solution solution = solutions.get(at);
      double keys = perKey ? solution.scheme().size() : 1;
      study.add("Estimation error", chains[at], x, solution.estimationError() / keys);
      study.add(
          "Similarity error",
          chains[at],
          x,
          solution.similarityError() / (perKey ? GroupsSample.pairs(solution.scheme()) : 1));
      study.add("Objective", chains[at], x, solution.objective() / keys);
      if (best > 0) {
        // In percent, to four decimals, which hides differences that come from rounding.
        study.add(EXCESS, chains[at], x, Math.rint(1e6 * (solution.objective() / best - 1)) / 1e4);
      }
      study.add("Seconds", chains[at], x, solution.seconds());
    }
    return solutions;
  }
}
