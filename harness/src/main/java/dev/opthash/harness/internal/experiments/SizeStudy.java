package dev.opthash.harness.internal.experiments;

import dev.opthash.harness.internal.Text;
import dev.opthash.harness.internal.compare.RunOutcome;
import dev.opthash.harness.internal.compare.SolveResult;
import dev.opthash.harness.internal.compare.SolveRunner;
import dev.opthash.harness.internal.compare.SolverConfiguration;
import dev.opthash.harness.internal.compare.Worker;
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
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives each exact backend ever larger problems, from a cold start, until it fails to prove one.
 */
public final class SizeStudy {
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

  private SizeStudy() {}

  /**
   * Runs each backend in a JVM of its own.
   *
   * @param timeLimit of each solve, or null for that of the scale
   */
  public static StudyResult run(
      Scale scale, long seed, @Nullable Duration timeLimit, DoubleConsumer progress) {
    return run(scale, seed, timeLimit, progress, Worker::new);
  }

  static StudyResult run(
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
    List<SolverConfiguration> configurations =
        SolverConfiguration.expand(exactChains(scale), List.of(Formulation.values()), options);
    List<Size> sizes = scale == Scale.TINY ? SIZES.subList(0, 2) : SIZES;
    Study study = new Study("Keys");
    List<String> verdict = new ArrayList<>();
    for (SolverConfiguration configuration : configurations) {
      String largest = "nothing";
      try (SolveRunner runner = runners.apply(configuration)) {
        for (Size size : sizes) {
          SolveResult result = runner.solve(problem(size.keys(), size.buckets(), seed), options);
          if (result.outcome() != RunOutcome.OPTIMAL) {
            break;
          }
          study.add("Seconds to a proof", configuration.fullLabel(), size.keys(), result.seconds());
          largest =
              "%s keys in %s buckets, in %s s"
                  .formatted(size.keys(), size.buckets(), Text.seconds(result.seconds()));
        }
      }
      verdict.add(configuration.fullLabel() + " proved " + largest + ".");
      progress.accept((double) verdict.size() / configurations.size());
    }
    return study.result(
        "The largest problems proved in " + Text.number(Seconds.of(options.timeLimit())) + " s",
        "Zipf counts, two normal features and lambda 0.5.",
        verdict,
        List.of(seed));
  }

  private static List<String> exactChains(Scale scale) {
    List<String> chains =
        Solvers.list().stream()
            .filter(info -> info.available() && info.capabilities().contains(Capability.PROOF))
            .map(BackendInfo::name)
            .collect(Collectors.toCollection(ArrayList::new));
    if (scale != Scale.TINY) {
      if (chains.contains("colgen")) {
        chains.add("dp,bcd,colgen");
      }
      chains.add("auto");
    }
    return chains;
  }

  static Problem problem(int keys, int buckets, long seed) {
    return Instances.zipf(keys, 10 * keys, 2, 1.5, seed).buckets(buckets).lambda(0.5).build();
  }
}
