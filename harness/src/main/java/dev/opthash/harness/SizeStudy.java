package dev.opthash.harness;

import dev.opthash.harness.internal.Text;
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
final class SizeStudy {
  private static final int[][] KEYS_AND_BUCKETS = {
    {6, 2}, {8, 3}, {10, 3}, {14, 4}, {20, 5}, {30, 5}, {40, 5}, {60, 10}, {100, 10}, {150, 15},
    {200, 20}, {300, 30}
  };

  private SizeStudy() {}

  static Report<Experiment.Measurement> run(Scale scale, long seed, DoubleConsumer progress) {
    SolveOptions options =
        SolveOptions.defaults()
            .withSeed(seed)
            .withTimeLimit(Duration.ofSeconds(scale == Scale.QUICK ? 1 : 10));
    List<BackendInfo> available = Solvers.list().stream().filter(BackendInfo::available).toList();
    List<String> chains =
        available.stream()
            .filter(info -> info.capabilities().contains(Capability.PROOF))
            .map(BackendInfo::name)
            .collect(Collectors.toCollection(ArrayList::new));
    if (scale != Scale.TINY) {
      chains.add("auto");
    }
    List<Entrant> entrants = Entrant.of(chains, List.of(Formulation.values()), options);
    int[][] sizes = scale == Scale.TINY ? Arrays.copyOf(KEYS_AND_BUCKETS, 2) : KEYS_AND_BUCKETS;
    Study study = new Study("Keys");
    List<String> verdict = new ArrayList<>();
    for (Entrant entrant : entrants) {
      String name =
          entrant.chain()
              + (entrant.formulation().isEmpty() ? "" : " (" + entrant.formulation() + ")");
      String largest = "nothing";
      try (Worker worker = new Worker(entrant)) {
        for (int[] size : sizes) {
          Comparison.Run run = worker.run(name, problem(size[0], size[1], seed), options).run();
          if (run.status() != Comparison.Outcome.OPTIMAL) {
            break;
          }
          study.add("Seconds to a proof", name, size[0], run.seconds());
          largest =
              size[0]
                  + " keys in "
                  + size[1]
                  + " buckets, in "
                  + Text.seconds(run.seconds())
                  + " s";
        }
      }
      verdict.add(name + " proved " + largest + ".");
      progress.accept((double) verdict.size() / entrants.size());
    }
    return study.report(
        "The largest problems proved in " + options.timeLimit().toSeconds() + " s",
        "Zipf counts, two normal features and lambda 0.5.",
        verdict,
        List.of(seed));
  }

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
