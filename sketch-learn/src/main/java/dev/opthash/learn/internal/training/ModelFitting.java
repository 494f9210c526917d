package dev.opthash.learn.internal.training;

import dev.opthash.learn.internal.layout.Bisection;
import dev.opthash.learn.internal.layout.Layouts;
import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.internal.HashedSketch;
import dev.opthash.sketch.internal.KeyFeatures;
import dev.opthash.sketch.internal.TrainedModel;
import dev.opthash.solver.SolveOptions;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Fits a classifier for a layout into a number of bytes: its labels, features and examples. */
public final class ModelFitting {
  private static final int MOST_EXAMPLES = 3_000;
  private static final int MOST_WORDS = 500;
  private static final int LEAST_WORD_USES = 3;
  private static final int LEAST_LABELS = 3;
  private static final int LEAST_NODES = 7;

  private final Classifier classifier;
  private final TrainingKeys prefix;

  public ModelFitting(Classifier classifier, TrainingKeys prefix) {
    this.classifier = classifier;
    this.prefix = prefix;
  }

  private KeyFeatures basicFeatures() {
    return prefix.featureNames().isEmpty()
        ? KeyFeatures.ofWords(List.of())
        : KeyFeatures.ofColumns(prefix.featureNames());
  }

  /** The smallest model that is worth having, or 0 without a classifier. */
  public int leastBytes() {
    return classifier == Classifier.NONE ? 0 : leastBytes(basicFeatures(), LEAST_LABELS);
  }

  private int leastBytes(KeyFeatures features, int labels) {
    int nodes = LEAST_NODES * (classifier == Classifier.RF ? Training.LEAST_TREES : 1);
    int predictor =
        classifier == Classifier.LOGREG
            ? TrainedModel.linearBytes(features.size(), labels)
            : TrainedModel.treeBytes(nodes);
    return TrainedModel.labelBytes(new int[labels][1]) + features.bytes() + predictor;
  }

  /**
   * Returns the plan's sketch with a classifier, and with no counts.
   *
   * @param storedOnly whether to learn from the stored keys alone, as the paper does
   */
  public HashedSketch fit(Layouts.Plan plan, boolean storedOnly, SolveOptions options) {
    int bytes = plan.budget().modelBytes();
    int labels =
        Math.max(
            LEAST_LABELS,
            Bisection.largest(
                TrainedModel.MOST_LABELS,
                count -> leastBytes(basicFeatures(), count) <= bytes * 0.7));
    int countersALabel =
        1 + Math.min(63, (bytes - leastBytes(basicFeatures(), labels)) / 16 / labels);
    Groups groups = new Groups(plan.sketch(), prefix.counts(), labels, countersALabel);
    int[] examples = examples(groups, storedOnly, new Random(options.seed()));
    int left = bytes - TrainedModel.labelBytes(groups.counters);
    KeyFeatures features =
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
    return plan.sketch()
        .withClassifier(
            features,
            trained.predictor(),
            IntStream.of(trained.labels())
                .mapToObj(label -> groups.counters[label])
                .toArray(int[][]::new),
            plan.budget().bytes());
  }

  /** A random sample of the keys, in random order. */
  private int[] examples(Groups groups, boolean storedOnly, Random random) {
    int[] keys =
        IntStream.range(0, prefix.counts().size())
            .filter(key -> !storedOnly || groups.counters[groups.labelOf[key]].length > 0)
            .toArray();
    keys = keys.length > 0 ? keys : IntStream.range(0, prefix.counts().size()).toArray();
    int wanted = Math.min(MOST_EXAMPLES, keys.length);
    for (int at = 0; at < wanted; at++) {
      int pick = at + random.nextInt(keys.length - at);
      int key = keys[pick];
      keys[pick] = keys[at];
      keys[at] = key;
    }
    return Arrays.copyOf(keys, wanted);
  }

  /** The most common words, as many as leave the predictor its room. */
  private KeyFeatures vocabulary(int[] examples, int labels, int bytes) {
    Map<ByteBuffer, Integer> uses = new TreeMap<>();
    for (int key : examples) {
      KeyFeatures.words(prefix.text().apply(key))
          .forEach(word -> uses.merge(ByteBuffer.wrap(word), 1, Integer::sum));
    }
    @SuppressWarnings("ByteBufferBackingArray") // Each wraps one whole array.
    List<byte[]> common =
        uses.entrySet().stream()
            .filter(word -> word.getValue() >= LEAST_WORD_USES)
            .sorted(Map.Entry.<ByteBuffer, Integer>comparingByValue().reversed())
            .limit(MOST_WORDS)
            .map(word -> word.getKey().array())
            .toList();
    int spare =
        bytes - leastBytes(basicFeatures(), labels) + TrainedModel.labelBytes(new int[labels][1]);
    int allowed =
        leastBytes(basicFeatures(), labels) + (classifier == Classifier.LOGREG ? spare : spare / 3);
    return KeyFeatures.ofWords(
        common.subList(
            0,
            Bisection.largest(
                common.size(),
                words ->
                    leastBytes(KeyFeatures.ofWords(common.subList(0, words)), labels) <= allowed)));
  }
}
