package dev.opthash.harness;

import dev.opthash.harness.Experiment.Measurement;
import dev.opthash.harness.internal.compare.RunOutcome;
import dev.opthash.harness.internal.compare.SolveResult;
import dev.opthash.harness.internal.compare.SolveRunner;
import dev.opthash.harness.internal.compare.SolverConfiguration;
import dev.opthash.harness.internal.compare.Worker;
import dev.opthash.harness.internal.report.Chart;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.BackendInfo;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.internal.Seconds;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each exact backend ever larger problems, until it fails to prove one. Each runs from a cold
 * start, a MILP backend in each formulation with a variable for each key and bucket, and then after
 * dp,bcd. There a MILP backend gets help from our own search, which no-library shows by itself.
 */
final class SizeStudy {
  private record Size(int keys, int buckets) {}

  private static final List<Size> SIZES =
      List.of(
          new Size(6, 2),
          new Size(8, 3),
          new Size(10, 3),
          new Size(14, 4),
          new Size(20, 5),
          new Size(30, 5),
          new Size(40, 5),
          new Size(60, 10),
          new Size(100, 10),
          new Size(150, 15),
          new Size(200, 20),
          new Size(300, 30),
          new Size(500, 50));

  /** With three or four keys a bucket, as in the paper's sketches. Only chains are given these. */
  private static final List<Size> SMALL_BUCKETS =
      List.of(
          new Size(100, 25),
          new Size(200, 60),
          new Size(500, 150),
          new Size(1_000, 300),
          new Size(2_000, 600));

  private SizeStudy() {}

  /**
   * Runs each backend in a JVM of its own.
   *
   * @param timeLimit of each solve, or null for that of the scale
   */
  static Report<Measurement> run(
      Scale scale, long seed, @Nullable Duration timeLimit, DoubleConsumer progress) {
    return run(scale, seed, timeLimit, progress, Worker::new);
  }

  static Report<Measurement> run(
      Scale scale,
      long seed,
      @Nullable Duration timeLimit,
      DoubleConsumer progress,
      Function<SolverConfiguration, SolveRunner> runners) {
    SolveOptions options =
        SolveOptions.defaults()
            .withSeed(seed)
            .withTimeLimit(
                Objects.requireNonNullElse(timeLimit, Duration.ofSeconds(scale.pick(10, 1, 10))));
    List<String> exact =
        Solvers.list().stream()
            .filter(info -> info.available() && info.capabilities().contains(Capability.PROOF))
            .map(BackendInfo::name)
            .toList();
    List<SolverConfiguration> cold =
        SolverConfiguration.expand(exact, List.of(Formulation.PAPER, Formulation.COMPACT), options);
    List<SolverConfiguration> configurations = new ArrayList<>(cold);
    if (scale != Scale.TINY) {
      List<String> chains =
          Stream.concat(exact.stream().map(name -> "dp,bcd," + name), Stream.of("auto")).toList();
      configurations.addAll(SolverConfiguration.expand(chains, List.of(), options));
    }
    Study study = new Study(Chart.XAxis.log("Keys"));
    List<String> verdict = new ArrayList<>();
    for (SolverConfiguration configuration : configurations) {
      try (SolveRunner runner = runners.apply(configuration)) {
        Sweep sweep = new Sweep(study, configuration.label(), runner, options);
        String largest =
            sweep.over(scale == Scale.TINY ? SIZES.subList(0, 2) : SIZES, "Seconds to a proof");
        if (!cold.contains(configuration)) {
          largest += "; and " + sweep.over(SMALL_BUCKETS, "Seconds to a proof in small buckets");
        }
        verdict.add(configuration.label() + " proved " + largest + ".");
      }
      progress.accept((double) verdict.size() / configurations.size());
    }
    return study.report(
        "The largest problems proved in " + Text.number(Seconds.of(options.timeLimit())) + " s",
        "Zipf counts, two normal features and lambda 0.5.",
        verdict,
        List.of(seed));
  }

  private record Sweep(Study study, String label, SolveRunner runner, SolveOptions options) {
    /** Records the time of each proof, and describes the last. */
    String over(List<Size> sizes, String metric) {
      String largest = "nothing";
      for (Size size : sizes) {
        SolveResult result =
            runner.solve(problem(size.keys(), size.buckets(), options.seed()), options);
        if (result.outcome() != RunOutcome.OPTIMAL) {
          break;
        }
        study.add(metric, label, size.keys(), result.seconds());
        largest =
            "%s keys in %s buckets, in %s s"
                .formatted(size.keys(), size.buckets(), Text.seconds(result.seconds()));
      }
      return largest;
    }
  }

  static Problem problem(int keys, int buckets, long seed) {
    return Instances.zipf(keys, 10 * keys, 2, 1.5, seed).buckets(buckets).lambda(0.5).build();
  }
}
