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
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.ZipfDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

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
          new Size(300, 30));

  private SizeStudy() {}

  /** Runs each backend in a JVM of its own. */
  public static StudyResult run(Scale scale, long seed, DoubleConsumer progress) {
    return run(scale, seed, progress, Worker::new);
  }

  static StudyResult run(
      Scale scale,
      long seed,
      DoubleConsumer progress,
      Function<SolverConfiguration, SolveRunner> runners) {
    SolveOptions options =
        SolveOptions.defaults()
            .withSeed(seed)
            .withTimeLimit(Duration.ofSeconds(scale == Scale.QUICK ? 1 : 10));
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
        "The largest problems proved in " + options.timeLimit().toSeconds() + " s",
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
      chains.add("auto");
    }
    return chains;
  }

  /** Each key occurs once, and ten times as many further arrivals follow Zipf's law. */
  private static Problem problem(int keys, int buckets, long seed) {
    RandomGenerator random = new Well19937c(new int[] {Long.hashCode(seed), keys});
    long[] counts = new long[keys];
    Arrays.fill(counts, 1);
    IntStream.of(new ZipfDistribution(random, keys, 1).sample(10 * keys))
        .forEach(rank -> counts[rank - 1]++);
    double[][] features =
        Stream.generate(() -> new NormalDistribution(random, 0, 1.5).sample(2))
            .limit(keys)
            .toArray(double[][]::new);
    return Problem.builder(counts).features(features).buckets(buckets).lambda(0.5).build();
  }
}
