package dev.opthash.harness;

import dev.opthash.learn.Learner;
import dev.opthash.solver.SolveOptions;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** The paper's studies, on generated input. Each has a quick size and the paper's full one. */
public enum Experiment {
  /** Experiment 1: the errors and times of exact and heuristic solvers as λ varies. */
  LAMBDA,
  /** Experiment 2: dynamic programming beside descent at λ = 1, as the problem grows. */
  DP_VS_BCD,
  /** Experiment 3: how much descent depends on its start, at λ = 0.5. */
  STARTS,
  /** Experiment 4: errors on seen and unseen keys as more of the keys are seen in the prefix. */
  SEEN_SHARE,
  /** Experiment 5: the classifiers, on unseen keys. */
  CLASSIFIERS,
  /** The picture of the learned buckets in feature space. */
  BUCKETS,
  /** Errors by memory and by day, on the simulated query log. */
  QUERIES,
  /** Not the paper's: the largest problem that each exact backend proves within a limit. */
  SIZES;

  /** A metric of one method at one value of the variable, over the repeats. */
  public record Measurement(
      String metric, String method, double x, double mean, double standardDeviation) {}

  /**
   * Runs the study. The results are {@link Evaluation.Score scores} for {@link #QUERIES}, and
   * {@link Measurement measurements} for the others.
   *
   * @param progress hears the share of the work that is done
   */
  public Report<?> run(boolean full, long seed, DoubleConsumer progress) {
    return run(full ? Scale.FULL : Scale.QUICK, seed, progress);
  }

  Report<?> run(Scale scale, long seed, DoubleConsumer progress) {
    return switch (this) {
      case LAMBDA -> new SolverStudies(scale, seed, progress).lambda();
      case DP_VS_BCD -> new SolverStudies(scale, seed, progress).dpVersusBcd();
      case STARTS -> new SolverStudies(scale, seed, progress).starts();
      case SIZES -> SizeStudy.run(scale, seed, progress);
      case SEEN_SHARE -> new UnseenStudies(scale, seed, progress).seenShare();
      case CLASSIFIERS -> new UnseenStudies(scale, seed, progress).classifiers();
      case BUCKETS -> new UnseenStudies(scale, seed, progress).picture();
      case QUERIES -> queries(scale, seed, progress);
    };
  }

  private static Report<?> queries(Scale scale, long seed, DoubleConsumer progress) {
    Recording log = new Recording(List.of());
    SimulatedQueries.generate(
        scale.pick(0.001, 0.02, 1.0),
        seed,
        (day, text) -> {
          log.period(Integer.toString(day));
          log.add(text, 1);
        });
    Report<Evaluation.Score> report =
        new Evaluation(
                scale == Scale.TINY
                    ? List.of(1_200L)
                    : List.of(1_200L, 4_000L, 12_000L, 40_000L, 120_000L))
            .withLearner(new Learner(), SolveOptions.defaults().withSeed(seed))
            .withPaperAccounting()
            .withProgress(progress)
            .run(
                "a simulated 90-day query log"
                    + scale.pick(
                        ", at a thousandth of its size", ", at a fiftieth of its size", ""),
                log);
    return report.with(List.of(afterDays(report.results())));
  }

  static Section afterDays(List<Evaluation.Score> scores) {
    EvaluationPage page = new EvaluationPage(scores, true);
    List<Chart> charts =
        IntStream.of(30, 70)
            .boxed()
            .flatMap(
                day ->
                    page
                        .byMemory("after day " + day, score -> score.periods().get(day - 1).all())
                        .stream())
            .toList();
    return new Section(
        "Errors after days 30 and 70",
        "Over the queries of that day, as in the paper.",
        charts,
        List.of(),
        false);
  }
}
