package dev.opthash.harness;

import static java.util.Objects.requireNonNull;

import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.SketchAccess;
import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.sketch.internal.classifier.Model;
import dev.opthash.sketch.internal.counting.Layout;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One draw of the paper's synthetic stream, with what the studies measure on it. A key is seen if
 * it occurs in the prefix, and unseen if it occurs only later.
 */
final class GroupsSample {
  static final int BUCKETS = 10;

  final Prefix prefix = new Prefix(SyntheticGroups.FEATURES);

  /** The counts in the whole stream. The seen keys come first, with their numbers in the prefix. */
  final Prefix whole = new Prefix(SyntheticGroups.FEATURES);

  /** The true group of each key, from 1. */
  final List<Integer> groupOf = new ArrayList<>();

  GroupsSample(int groups, double seenShare, long seed) {
    SyntheticGroups.generate(
        groups,
        seenShare,
        seed,
        (inPrefix, group, key, features) -> {
          if (whole.add(key, 1, features) == groupOf.size()) {
            groupOf.add(group);
          }
          if (inPrefix) {
            prefix.add(key, 1, features);
          }
        });
  }

  Solution solve(String chain, double lambda, SolveOptions options) {
    return Solvers.chain(chain)
        .solve(prefix.problem().buckets(BUCKETS).lambda(lambda).build(), options);
  }

  /** The static sketch of a scheme, with the prefix counted. */
  Sketch sketch(Scheme scheme, Classifier classifier, long seed) {
    return new Learner()
        .withMode(Mode.STATIC)
        .withClassifier(classifier)
        .withOptions(SolveOptions.defaults().withSeed(seed))
        .withScheme(IntStream.range(0, prefix.size()).mapToObj(prefix::key).toList(), scheme)
        .learn(prefix);
  }

  IntStream unseen() {
    return IntStream.range(prefix.size(), whole.size());
  }

  /**
   * The average error on unseen keys with the paper's answer, the mean of the predicted bucket. A
   * sketch falls back on that answer if its updates have no features.
   */
  double bucketMeanError(Sketch learned) {
    return unseenError(learned, key -> new double[0]);
  }

  /** The same with our answer, for which the sketch samples the unseen keys as it counts them. */
  double sampledError(Sketch learned) {
    return unseenError(learned, whole::features);
  }

  /** Lets a copy of the sketch count the rest of the stream, and then queries the unseen keys. */
  private double unseenError(Sketch learned, IntFunction<double[]> featuresOfUpdate) {
    Sketch sketch = Sketch.fromBytes(learned.toBytes());
    for (int key = 0; key < whole.size(); key++) {
      sketch.update(
          whole.key(key),
          whole.count(key) - (key < prefix.size() ? prefix.count(key) : 0),
          featuresOfUpdate.apply(key));
    }
    return unseen()
        .mapToDouble(
            key ->
                Math.abs(
                    sketch.estimate(whole.key(key), whole.features(key))
                        - (double) whole.count(key)))
        .average()
        .orElse(Double.NaN);
  }

  /** The bucket of the scheme to which the sketch's classifier sends each unseen key. */
  int[] predictedBuckets(Sketch sketch, Scheme scheme) {
    Layout layout = SketchAccess.tallyOf(sketch).layout();
    Model model = requireNonNull(layout.model());
    Map<Integer, Integer> bucketOfCounter = new HashMap<>();
    IntStream.range(0, prefix.size())
        .forEach(
            key ->
                bucketOfCounter.put(
                    layout.counterOf(KeyHash.of(prefix.key(key))), scheme.bucketOf(key)));
    return unseen()
        .map(key -> model.groupOf(whole.keyBytes(key), whole.features(key)))
        .map(group -> requireNonNull(bucketOfCounter.get(model.countersOf(group)[0])))
        .toArray();
  }

  /** The similarity error for each ordered pair of unseen keys that share a bucket. */
  double unseenSimilarity(int[] buckets) {
    Problem problem =
        Problem.builder(new long[buckets.length])
            .features(unseen().mapToObj(whole::features).toArray(double[][]::new))
            .buckets(BUCKETS)
            .build();
    Scheme scheme = problem.scheme(buckets);
    return problem.cost(scheme).similarityError() / pairs(scheme);
  }

  /** The ordered pairs of keys that share a bucket, or 1 if there are none, to be a divisor. */
  static double pairs(Scheme scheme) {
    double[] sizes = new double[scheme.buckets()];
    IntStream.of(scheme.assignment()).forEach(bucket -> sizes[bucket]++);
    return Math.max(1, DoubleStream.of(sizes).map(size -> size * (size - 1)).sum());
  }
}
