package dev.opthash.harness;

import dev.opthash.harness.Experiment.Gap;
import dev.opthash.harness.internal.report.Page;
import dev.opthash.harness.internal.report.Section;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Stage;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.Seconds;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Measures the gap that {@code auto} certifies on large instances of several kinds. */
final class GapStudy {
  /** Counts and features, drawn once and then solved for each number of buckets. */
  private record Instance(
      String kind, LongFunction<Problem.Builder> fromSeed, double lambda, List<Integer> buckets) {}

  /** The ranks and exponents give the keys and distinct counts of real streams of each kind. */
  private static final List<Instance> LARGE =
      List.of(
          // About 150,000 keys with 430 distinct counts.
          counts("word pairs", 517_000, 1, 760_000, List.of(10, 100, 260)),
          // About 76,000 keys with 1,100 distinct counts.
          counts("database reads", 76_300, 1.06, 5_000_000, List.of(10, 100)),
          // About 1.8 million keys with 900 distinct counts.
          counts("large text", 8_030_000, 0.9, 5_400_000, List.of(10, 100)),
          groups(8, 2, 10),
          groups(10, 2, 10),
          zipf(500, 2, 10),
          zipf(2_000, 2, 50),
          zipf(10_000, 2, 100),
          zipf(500, 5, 10),
          groups(10, 10, 20),
          // The paper's sketches have a bucket for every 3 to 33 keys.
          zipf(2_000, 2, 600),
          zipf(10_000, 2, 300),
          zipf(10_000, 2, 3_000));

  private static final List<Instance> TINY =
      List.of(
          counts("word pairs", 500, 1, 2_000, List.of(10, 100)), groups(1, 3, 2), zipf(8, 5, 3));

  private GapStudy() {}

  private static Instance counts(
      String kind, int ranks, double exponent, int arrivals, List<Integer> buckets) {
    return new Instance(
        kind, seed -> Instances.zipfCounts(ranks, exponent, arrivals, seed), 1, buckets);
  }

  private static Instance groups(int groups, int features, int buckets) {
    return new Instance(
        "groups, G = " + groups,
        seed -> Instances.groups(groups, features, seed),
        0.5,
        List.of(buckets));
  }

  private static Instance zipf(int keys, int features, int buckets) {
    return new Instance(
        "Zipf", seed -> Instances.zipf(keys, features, seed), 0.5, List.of(buckets));
  }

  /**
   * Solves in this JVM. The quick scale has the instances of the full one, and shorter limits.
   *
   * @param timeLimit of each solve, or null for those of the scale
   */
  static Report<Gap> run(
      Scale scale, long seed, @Nullable Duration timeLimit, DoubleConsumer progress) {
    List<Instance> instances = scale.pick(TINY, LARGE, LARGE);
    int solves = instances.stream().mapToInt(instance -> instance.buckets().size()).sum();
    List<Gap> rows = new ArrayList<>();
    for (Instance instance : instances) {
      int seconds = instance.lambda() == 1 ? scale.pick(10, 2, 10) : scale.pick(10, 3, 60);
      SolveOptions options =
          SolveOptions.defaults()
              .withSeed(seed)
              .withTimeLimit(Objects.requireNonNullElse(timeLimit, Duration.ofSeconds(seconds)));
      Problem.Builder builder = instance.fromSeed().apply(seed).lambda(instance.lambda());
      for (int buckets : instance.buckets()) {
        rows.add(solve(instance.kind(), builder.buckets(buckets).build(), options));
        progress.accept((double) rows.size() / solves);
      }
    }
    return new Report<>(page(rows, seed), rows);
  }

  private static Gap solve(String kind, Problem problem, SolveOptions options) {
    Solution solution = Solvers.chain("auto").solve(problem, options);
    return new Gap(
        kind,
        problem.size(),
        problem.dimensions(),
        problem.buckets(),
        problem.lambda(),
        Seconds.of(options.timeLimit()),
        solution.objective(),
        solution.lowerBound(),
        solution.gap(),
        solution.seconds(),
        solution.stages().stream()
            .filter(stage -> stage.stopReason() != StopReason.SKIPPED)
            .map(GapStudy::name)
            .collect(Collectors.joining(",")));
  }

  /** A failure explains a wide gap, and so must not pass unseen. */
  private static String name(Stage stage) {
    return stage.solver() + (stage.stopReason() == StopReason.FAILED ? " (failed)" : "");
  }

  private static Page page(List<Gap> rows, long seed) {
    TextTable table =
        new TextTable(
            "Kind",
            ">Keys",
            ">Features",
            ">b",
            ">Lambda",
            ">Limit (s)",
            ">Objective",
            ">Lower bound",
            ">Gap",
            ">Seconds",
            "auto chose");
    for (Gap row : rows) {
      table.add(
          row.kind(),
          Text.whole(row.keys()),
          Text.whole(row.features()),
          Text.whole(row.buckets()),
          Text.number(row.lambda()),
          Text.number(row.timeLimit()),
          Text.precise(row.objective()),
          Text.precise(row.lowerBound()),
          Text.percent(row.gap()),
          Text.seconds(row.seconds()),
          row.chain());
    }
    Section results =
        Section.everywhere(
            "Results",
            "All instances are generated. Those of counts alone follow Zipf's law, with the sizes"
                + " of the streams that they are named after. The gap is (objective - lower bound)"
                + " / objective.",
            List.of(),
            List.of(table));
    List<String> verdict =
        List.of(
            widest("On counts alone", rows.stream().filter(row -> row.features() == 0)),
            widest("With features", rows.stream().filter(row -> row.features() > 0)));
    return new Page("The gaps that auto certifies", verdict, List.of(results), List.of(seed));
  }

  private static String widest(String where, Stream<Gap> rows) {
    Gap row = rows.max(Comparator.comparingDouble(Gap::gap)).orElseThrow();
    return "%s the widest gap is %s (%s; %s keys in %s buckets)."
        .formatted(
            where, Text.percent(row.gap()), row.kind(), Text.whole(row.keys()), row.buckets());
  }
}
