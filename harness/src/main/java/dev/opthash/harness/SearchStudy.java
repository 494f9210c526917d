package dev.opthash.harness;

import dev.opthash.harness.Experiment.Measurement;
import dev.opthash.harness.internal.report.Chart;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/**
 * Sets our search beside the paper's and beside k-means++, from few buckets to one for two keys.
 */
final class SearchStudy {
  private static final String OURS = "dp,bcd";
  private static final String PAPER = "bcd-paper";
  private static final String K_MEANS = "k-means++";
  private static final String OVER_BEST = "Objective over the best";

  private SearchStudy() {}

  static Report<Measurement> run(Scale scale, long firstSeed, DoubleConsumer progress) {
    int keys = scale.pick(100, 1_000, 4_000);
    double[] shares =
        scale == Scale.TINY ? new double[] {0.3} : new double[] {0.003, 0.01, 0.03, 0.1, 0.3, 0.5};
    List<Long> seeds = Study.seeds(firstSeed, scale.pick(1, 2, 3));
    Study study = new Study(Chart.XAxis.log("Buckets per key"));
    Study.sweep(
        shares,
        seeds,
        progress,
        (share, seed) -> {
          int buckets = (int) Math.round(share * keys);
          Problem problem = Instances.zipf(keys, 2, seed).buckets(buckets).lambda(0.5).build();
          measure(study, share, problem, seed);
        });
    return study.report(
        "Searches from few buckets to many",
        Text.whole(keys)
            + " keys with Zipf counts, two normal features and lambda 0.5. k-means++ is Commons"
            + " Math's. It gets the best of several ways to weigh the counts, in hindsight.",
        Stream.of(OURS, PAPER, K_MEANS).map(method -> verdict(study, method)).toList(),
        seeds);
  }

  private static void measure(Study study, double share, Problem problem, long seed) {
    SolveOptions options = SolveOptions.defaults().withSeed(seed);
    Map<String, DoubleSupplier> methods = new LinkedHashMap<>();
    for (String chain : List.of(OURS, PAPER)) {
      methods.put(chain, () -> Solvers.chain(chain.split(",")).solve(problem, options).objective());
    }
    methods.put(K_MEANS, () -> KMeansBaseline.objective(problem, seed));
    Map<String, Double> objectives = new LinkedHashMap<>();
    Map<String, Double> seconds = new LinkedHashMap<>();
    methods.forEach(
        (method, solve) -> {
          long start = System.nanoTime();
          objectives.put(method, solve.getAsDouble());
          seconds.put(method, (System.nanoTime() - start) / 1e9);
        });
    double best = Collections.min(objectives.values());
    objectives.forEach(
        (method, objective) -> study.add(OVER_BEST, method, share, objective / best));
    seconds.forEach((method, taken) -> study.add("Seconds", method, share, taken));
  }

  private static String verdict(Study study, String method) {
    List<Double> ratios = study.series(OVER_BEST, method).stream().map(Measurement::mean).toList();
    return "%s costs from %s to %s times the best of the three."
        .formatted(
            method, Text.number(Collections.min(ratios)), Text.number(Collections.max(ratios)));
  }
}
