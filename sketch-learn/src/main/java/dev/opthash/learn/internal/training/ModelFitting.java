package dev.opthash.learn.internal.training;

import dev.opthash.learn.internal.layout.Bisection;
import dev.opthash.learn.internal.layout.Layouts;
import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.internal.classifier.Features;
import dev.opthash.sketch.internal.classifier.Forest;
import dev.opthash.sketch.internal.classifier.Linear;
import dev.opthash.sketch.internal.classifier.Model;
import dev.opthash.sketch.internal.counting.Layout;
import dev.opthash.solver.SolveOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Fits a classifier for a layout into a number of bytes: its labels, features and examples. */
public final class ModelFitting {

  /**
   * The labels are limited so that the smallest model fits this share of the classifier's bytes.
   * The rest is for more counters, words and nodes.
   */
  private static final double BASIC_SHARE = 0.7;

  private static final int MAX_EXAMPLES = 3_000;

  private static final int MIN_LABELS = 3;
  private static final int MIN_NODES = 7;

  private final Classifier classifier;
  private final TrainingKeys prefix;

  public ModelFitting(Classifier classifier, TrainingKeys prefix) {
    this.classifier = classifier;
    this.prefix = prefix;
  }

  private Features basicFeatures() {
    return prefix.featureNames().isEmpty()
        ? Features.ofWords(List.of())
        : Features.ofColumns(prefix.featureNames());
  }

  /** The smallest model that is worth having, or 0 without a classifier. */
  public int minBytes() {
    return classifier == Classifier.NONE ? 0 : minBytes(basicFeatures(), MIN_LABELS);
  }

  private int minBytes(Features features, int labels) {
    int nodes = MIN_NODES * (classifier == Classifier.RF ? Training.MIN_TREES : 1);
    int predictor =
        classifier == Classifier.LOGREG
            ? Linear.bytes(features.size(), labels)
            : Forest.bytes(nodes);
    return Model.groupBytes(new int[labels][1]) + features.bytes() + predictor;
  }

  /**
   * Returns the plan's layout with a classifier.
   *
   * @param storedOnly whether to learn from the stored keys alone, as the paper does
   */
  public Layout fit(Layouts.Plan plan, boolean storedOnly, SolveOptions options) {
    requireTribuo();
    int bytes = plan.budget().modelBytes();
    int labels =
        Math.max(
            MIN_LABELS,
            Bisection.largest(
                Model.MAX_LABELS,
                count -> minBytes(basicFeatures(), count) <= bytes * BASIC_SHARE));
    int countersPerLabel =
        1 + Math.min(63, (bytes - minBytes(basicFeatures(), labels)) / 16 / labels);
    Groups groups = new Groups(plan.layout(), prefix.counts(), labels, countersPerLabel);
    int[] examples = examples(groups, storedOnly, new Random(options.seed()));
    int left = bytes - Model.groupBytes(groups.counters);
    Features features =
        prefix.featureNames().isEmpty()
            ? vocabulary(examples, groups.counters.length, left)
            : basicFeatures();
    float[][] rows =
        IntStream.of(examples)
            .mapToObj(key -> features.of(prefix.text().apply(key), prefix.features().apply(key)))
            .toArray(float[][]::new);
    Training.Result trained =
        new Training(
                rows, IntStream.of(examples).map(key -> groups.labelOf[key]).toArray(), options)
            .run(classifier, left - features.bytes());
    int[][] counters =
        IntStream.of(trained.labels())
            .mapToObj(label -> groups.counters[label])
            .toArray(int[][]::new);
    return plan.layout()
        .with(new Model(features, trained.predictor(), counters), plan.budget().bytes());
  }

  /** Only a classifier needs Tribuo, so a program may have left it out. */
  private static void requireTribuo() {
    try {
      Class<?> trainer = Class.forName("org.tribuo.Trainer");
      // A named module reads the class path only if it asks to.
      ModelFitting.class.getModule().addReads(trainer.getModule());
    } catch (ClassNotFoundException absent) {
      throw new IllegalStateException(
          "a classifier needs Tribuo; put the dependencies of sketch-learn on the class path",
          absent);
    }
  }

  /** A random sample of the keys, in random order. */
  private int[] examples(Groups groups, boolean storedOnly, Random random) {
    int[] keys =
        IntStream.range(0, prefix.counts().size())
            .filter(key -> !storedOnly || groups.counters[groups.labelOf[key]].length > 0)
            .toArray();
    keys = keys.length > 0 ? keys : IntStream.range(0, prefix.counts().size()).toArray();
    int wanted = Math.min(MAX_EXAMPLES, keys.length);
    for (int at = 0; at < wanted; at++) {
      int pick = at + random.nextInt(keys.length - at);
      int key = keys[pick];
      keys[pick] = keys[at];
      keys[at] = key;
    }
    return Arrays.copyOf(keys, wanted);
  }

  /** The most common words, as many as leave the predictor its bytes. */
  private Features vocabulary(int[] examples, int labels, int bytes) {
    List<byte[]> common = Vocabulary.commonest(IntStream.of(examples), prefix.text());
    int spare = bytes - minBytes(basicFeatures(), labels) + Model.groupBytes(new int[labels][1]);
    int allowed =
        minBytes(basicFeatures(), labels) + (classifier == Classifier.LOGREG ? spare : spare / 3);
    return Features.ofWords(
        common.subList(
            0,
            Bisection.largest(
                common.size(),
                words -> minBytes(Features.ofWords(common.subList(0, words)), labels) <= allowed)));
  }
}
