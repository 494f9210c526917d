package dev.opthash.harness;

import dev.opthash.harness.Experiment.Measurement;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.Sketch;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The paper's Experiments 4 and 5, which measure the errors on keys that the prefix lacks. */
final class UnseenStudies {
  private static final String BUCKET_MEAN = "Unseen error, bucket mean";
  private static final String SAMPLED = "Unseen error, sampled";
  private static final String SIMILARITY = "Unseen similarity error";
  private static final String LEGEND =
      " Errors are for one key, or one pair in a bucket. \"Bucket mean\" is the paper's answer for"
          + " an unseen key, and \"sampled\" is ours.";

  private record WeightedChain(String chain, double lambda) {}

  /** Descent uses both the counts and the features, and dynamic programming the counts alone. */
  private static final List<WeightedChain> SOLVERS =
      List.of(new WeightedChain("bcd", 0.5), new WeightedChain("dp", 1));

  private final Scale scale;
  private final List<Long> seeds;
  private final DoubleConsumer progress;

  UnseenStudies(Scale scale, long seed, DoubleConsumer progress) {
    this.scale = scale;
    this.progress = progress;
    seeds = Study.seeds(seed, scale.pick(1, 3, 10));
  }

  private static void measureUnseen(
      Study study, String method, double x, GroupsSample sample, Scheme scheme, Sketch sketch) {
    study.add(BUCKET_MEAN, method, x, sample.bucketMeanError(sketch));
    study.add(SAMPLED, method, x, sample.sampledError(sketch));
    if (!sketch.info().featureNames().isEmpty() && sample.unseen().findAny().isPresent()) {
      study.add(
          SIMILARITY, method, x, sample.unseenSimilarity(sample.predictedBuckets(sketch, scheme)));
    }
  }

  /** Experiment 4: the errors as a larger share of each group may appear in the prefix. */
  Report<Measurement> seenShare() {
    int groups = scale.pick(4, 7, 10);
    Study study = new Study("Share seen");
    Study.sweep(
        scale == Scale.TINY ? new double[] {0.1, 0.9} : new double[] {0.1, 0.3, 0.5, 0.7, 0.9},
        seeds,
        progress,
        (share, seed) -> {
          GroupsSample sample = new GroupsSample(groups, share, seed);
          for (WeightedChain solver : SOLVERS) {
            String chain = solver.chain();
            Solution solution =
                sample.solve(chain, solver.lambda(), SolveOptions.defaults().withSeed(seed));
            study.add(
                "Prefix error", chain, share, solution.estimationError() / sample.prefix.size());
            study.add(
                "Prefix similarity error",
                chain,
                share,
                solution.similarityError() / GroupsSample.pairs(solution.scheme()));
            measureUnseen(
                study,
                chain,
                share,
                sample,
                solution.scheme(),
                sample.sketch(solution.scheme(), Classifier.CART, seed));
          }
        });
    List<String> verdict =
        SOLVERS.stream()
            .map(WeightedChain::chain)
            .map(
                chain ->
                    "With "
                        + chain
                        + ", as the share seen goes from 0.1 to 0.9, the error on the prefix goes "
                        + trend(study, "Prefix error", chain)
                        + ", and the paper's error on unseen keys "
                        + trend(study, BUCKET_MEAN, chain)
                        + ".")
            .toList();
    return study.report(
        "Experiment 4: the share of keys seen in the prefix",
        "G = " + groups + ", 10 buckets and CART; bcd has lambda 0.5, and dp lambda 1." + LEGEND,
        verdict,
        seeds);
  }

  private static String trend(Study study, String metric, String method) {
    List<Measurement> line = study.series(metric, method);
    return "from "
        + Text.rough(line.get(0).mean())
        + " to "
        + Text.rough(line.get(line.size() - 1).mean());
  }

  /** Experiment 5: each classifier is trained on the same scheme, as the problem grows. */
  Report<Measurement> classifiers() {
    Study study = new Study("Groups");
    Study.sweep(
        scale.pick(new double[] {4}, new double[] {6, 7, 8}, new double[] {6, 8, 10, 12}),
        seeds,
        progress,
        (groups, seed) -> {
          GroupsSample sample = new GroupsSample((int) groups, 0.33, seed);
          Scheme scheme = sample.solve("bcd", 0.5, SolveOptions.defaults().withSeed(seed)).scheme();
          for (Classifier classifier : Classifier.values()) {
            long start = System.nanoTime();
            Sketch sketch = sample.sketch(scheme, classifier, seed);
            double seconds = (System.nanoTime() - start) / 1e9;
            measureUnseen(study, Text.words(classifier), groups, sample, scheme, sketch);
            study.add("Training seconds", Text.words(classifier), groups, seconds);
          }
        });
    List<String> verdict =
        Stream.of(BUCKET_MEAN, SAMPLED)
            .map(
                metric ->
                    metric
                        + ": "
                        + Stream.of(Classifier.values())
                            .map(Text::words)
                            .map(name -> Text.number(study.mean(metric, name)) + " with " + name)
                            .collect(Collectors.joining("; "))
                        + ".")
            .toList();
    return study.report(
        "Experiment 5: the classifiers",
        "A third of the keys seen, lambda 0.5 and 10 buckets." + LEGEND,
        verdict,
        seeds);
  }
}
