package dev.opthash.harness;

import dev.opthash.harness.Experiment.Measurement;
import dev.opthash.harness.internal.report.Chart;
import dev.opthash.harness.internal.report.Page;
import dev.opthash.harness.internal.report.Section;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.sketch.Classifier;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.SolveOptions;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The paper's picture of feature space: the true groups, the counts, and the learned buckets. */
final class BucketPicture {
  private static final double SEEN_SHARE = 0.33;

  private BucketPicture() {}

  /** Draws one sample. The measurements are the numbers of seen and unseen keys in each bucket. */
  static Report<Measurement> run(Scale scale, long seed) {
    int groups = scale.pick(4, 8, 10);
    GroupsSample sample = new GroupsSample(groups, SEEN_SHARE, seed);
    Scheme scheme = sample.solve("bcd", 0.5, SolveOptions.defaults().withSeed(seed)).scheme();
    int[] predicted = sample.predictedBuckets(sample.sketch(scheme, Classifier.CART, seed), scheme);
    Study study = new Study("Bucket");
    for (int bucket = 0; bucket < scheme.buckets(); bucket++) {
      study.add("Keys", "seen", bucket, keysIn(bucket, scheme.assignment()));
      study.add("Keys", "unseen", bucket, keysIn(bucket, predicted));
    }
    String verdict =
        "%s seen keys were put into %s buckets by bcd at lambda 0.5, and CART sent %s unseen keys after them."
            .formatted(
                Text.whole(sample.prefix.size()), scheme.buckets(), Text.whole(predicted.length));
    Section section =
        Section.htmlOnly(
            "Feature space",
            "G = " + groups + ", with a third of the keys seen.",
            charts(sample, scheme, predicted),
            List.of());
    return new Report<>(
        new Page(
            "The learned buckets in feature space",
            List.of(verdict),
            List.of(section),
            List.of(seed)),
        study.measurements());
  }

  private static double keysIn(int bucket, int[] assignment) {
    return (double) IntStream.of(assignment).filter(own -> own == bucket).count();
  }

  private static List<Chart> charts(GroupsSample sample, Scheme scheme, int[] predicted) {
    int seen = sample.prefix.size();
    int all = sample.whole.size();
    return List.of(
        scatter(
            "True groups",
            sample,
            0,
            all,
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
            all,
            key -> predicted[key - seen],
            at -> "bucket " + at));
  }

  /**
   * Plots the keys from {@code from} up to {@code to} at their features.
   *
   * @param seriesOf gives a key the number of its series, from 0
   * @param name gives a series its name
   */
  private static Chart scatter(
      String title,
      GroupsSample sample,
      int from,
      int to,
      IntUnaryOperator seriesOf,
      IntFunction<String> name) {
    Chart chart = Chart.ofPlane(title, "x1", "x2");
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
