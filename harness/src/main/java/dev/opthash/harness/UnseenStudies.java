package dev.opthash.harness;

import dev.opthash.harness.internal.Text;
import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.Sketch;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's Experiments 4 and 5 and its picture, which are about keys that the prefix lacks. */
final class UnseenStudies {
  private static final String UNSEEN = "Unseen error, bucket mean";
  private static final String SAMPLED = "Unseen error, sampled";
  private static final String SIMILARITY = "Unseen similarity error";
  private static final String SETTING =
      " Errors are for one key, or one pair in a bucket. \"Bucket mean\" is the paper's answer for"
          + " an unseen key, and \"sampled\" is ours.";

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
    study.add(UNSEEN, method, x, sample.unseenError(sketch, false));
    study.add(SAMPLED, method, x, sample.unseenError(sketch, true));
    if (!sketch.info().featureNames().isEmpty() && sample.unseen().findAny().isPresent()) {
      study.add(
          SIMILARITY, method, x, sample.unseenSimilarity(sample.predictedBuckets(sketch, scheme)));
    }
  }

  Report<Experiment.Measurement> seenShare() {
    int groups = scale.pick(4, 7, 10);
    Study study = new Study("Share seen");
    Study.sweep(
        scale == Scale.TINY ? new double[] {0.1, 0.9} : new double[] {0.1, 0.3, 0.5, 0.7, 0.9},
        seeds,
        progress,
        (share, seed) -> {
          GroupsSample sample = new GroupsSample(groups, share, seed);
          for (String chain : List.of("bcd", "dp")) {
            Solution solution =
                sample.solve(
                    chain, chain.equals("dp") ? 1 : 0.5, SolveOptions.defaults().withSeed(seed));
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
        Stream.of("bcd", "dp")
            .map(
                chain ->
                    "With "
                        + chain
                        + ", as the share seen goes from 0.1 to 0.9, the error on the prefix goes "
                        + trend(study, "Prefix error", chain)
                        + ", and the paper's error on unseen keys "
                        + trend(study, UNSEEN, chain)
                        + ".")
            .toList();
    return study.report(
        "Experiment 4: the share of keys seen in the prefix",
        "G = " + groups + ", 10 buckets and CART; bcd has lambda 0.5, and dp lambda 1." + SETTING,
        verdict,
        seeds);
  }

  private static String trend(Study study, String metric, String method) {
    List<Experiment.Measurement> line =
        study.results().stream()
            .filter(result -> result.metric().equals(metric) && result.method().equals(method))
            .toList();
    return "from "
        + Text.rough(line.get(0).mean())
        + " to "
        + Text.rough(line.get(line.size() - 1).mean());
  }

  Report<Experiment.Measurement> classifiers() {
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
        Stream.of(UNSEEN, SAMPLED)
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
        "A third of the keys seen, lambda 0.5 and 10 buckets." + SETTING,
        verdict,
        seeds);
  }

  Report<Experiment.Measurement> picture() {
    int groups = scale.pick(4, 8, 10);
    long seed = seeds.get(0);
    GroupsSample sample = new GroupsSample(groups, 0.33, seed);
    Scheme scheme = sample.solve("bcd", 0.5, SolveOptions.defaults().withSeed(seed)).scheme();
    int[] predicted = sample.predictedBuckets(sample.sketch(scheme, Classifier.CART, seed), scheme);
    int seen = sample.prefix.size();
    List<Chart> charts =
        List.of(
            scatter(
                "True groups",
                sample,
                0,
                sample.whole.size(),
                key -> sample.groupOf.get(key) - 1,
                at -> "group " + (at + 1)),
            scatter(
                "Counts in the prefix",
                sample,
                0,
                seen,
                key -> Math.getExponent((double) sample.prefix.count(key)),
                at -> (1 << at) + " or more"),
            scatter(
                "Learned buckets of seen keys",
                sample,
                0,
                seen,
                scheme::bucketOf,
                at -> "bucket " + at),
            scatter(
                "Predicted buckets of unseen keys",
                sample,
                seen,
                sample.whole.size(),
                key -> predicted[key - seen],
                at -> "bucket " + at));
    Study study = new Study("Bucket");
    for (int bucket = 0; bucket < scheme.buckets(); bucket++) {
      int number = bucket;
      study.add(
          "Keys",
          "seen",
          bucket,
          (double) IntStream.of(scheme.assignment()).filter(own -> own == number).count());
      study.add(
          "Keys",
          "unseen",
          bucket,
          (double) IntStream.of(predicted).filter(own -> own == number).count());
    }
    String verdict =
        Text.whole(seen)
            + " seen keys were put into "
            + scheme.buckets()
            + " buckets by bcd at lambda 0.5, and CART sent "
            + Text.whole(predicted.length)
            + " unseen keys after them.";
    return new Report<>(
        "The learned buckets in feature space",
        List.of(verdict),
        List.of(
            new Section(
                "Feature space",
                "G = " + groups + ", with a third of the keys seen.",
                charts,
                List.of(),
                false)),
        study.results(),
        study.results(),
        List.of(seed));
  }

  private static Chart scatter(
      String title,
      GroupsSample sample,
      int from,
      int to,
      IntUnaryOperator seriesOf,
      IntFunction<String> name) {
    Chart chart = new Chart(title, "x1", "x2", false);
    IntStream.rangeClosed(0, IntStream.range(from, to).map(seriesOf).max().orElse(0))
        .forEach(at -> chart.declare(name.apply(at), Chart.Style.DOTS));
    for (int key = from; key < to; key++) {
      chart.add(
          name.apply(seriesOf.applyAsInt(key)),
          Chart.Style.DOTS,
          sample.whole.features(key)[0],
          sample.whole.features(key)[1]);
    }
    return chart;
  }
}
