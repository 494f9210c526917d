package dev.opthash.learn.internal.training;

import static java.util.Objects.requireNonNull;

import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.internal.classifier.Forest;
import dev.opthash.sketch.internal.classifier.Predictor;
import dev.opthash.solver.SolveOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.tribuo.Trainer;
import org.tribuo.classification.Label;
import org.tribuo.classification.dtree.CARTClassificationTrainer;
import org.tribuo.classification.dtree.impurity.GiniIndex;
import org.tribuo.classification.ensemble.VotingCombiner;
import org.tribuo.classification.sgd.linear.LinearSGDTrainer;
import org.tribuo.classification.sgd.objectives.LogMulticlass;
import org.tribuo.common.tree.RandomForestTrainer;

/** Trains a classifier with Tribuo, tuned by 10-fold cross-validation on the paper's settings. */
final class Training {
  static final int MIN_TREES = 3;

  private static final int FOLDS = 10;
  private static final int MAX_TREES = 9;
  private static final int MAX_DEPTH = 12;

  /** Tuning trains dozens of models, so it uses only the first so many examples. */
  private static final int MAX_TUNING_EXAMPLES = 1_000;

  /** Held, since a logger's level is lost when it is collected. */
  private static final Logger TRIBUO_LOG = Logger.getLogger("org.tribuo");

  /**
   * @param labels our label for each of the predictor's
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Result(Predictor predictor, int[] labels) {}

  private final float[][] rows;
  private final int[] labels;
  private final SolveOptions options;

  /** The examples must be in random order. */
  Training(float[][] rows, int[] labels, SolveOptions options) {
    this.rows = rows;
    this.labels = labels;
    this.options = options;
    if (TRIBUO_LOG.getLevel() == null) {
      TRIBUO_LOG.setLevel(Level.WARNING);
    }
  }

  /** The setting of the best accuracy among those whose model fits the bytes. */
  Result run(Classifier classifier, int bytes) {
    Examples examples = new Examples(rows, labels, classifier == Classifier.LOGREG);
    Result best = null;
    long mostRight = -1;
    for (IntFunction<Trainer<Label>> setting : settings(classifier, bytes)) {
      Result result = null;
      int depth = MAX_DEPTH + 1;
      while (result == null || result.predictor().bytes() > bytes) {
        result =
            TribuoExport.of(
                setting.apply(--depth).train(examples.dataset(key -> true, rows.length)), examples);
      }
      int fitting = depth;
      long right = crossValidate(() -> setting.apply(fitting), examples);
      if (right > mostRight) {
        mostRight = right;
        best = result;
      }
    }
    return requireNonNull(best);
  }

  /** Each takes the greatest depth allowed. Simpler settings come first, and win ties. */
  List<IntFunction<Trainer<Label>>> settings(Classifier classifier, int bytes) {
    List<IntFunction<Trainer<Label>>> settings = new ArrayList<>();
    long seed = options.seed();
    int trees = Math.max(MIN_TREES, Math.min(MAX_TREES, bytes / Forest.NODE_BYTES / 60));
    if (classifier == Classifier.LOGREG) {
      for (double ridge : new double[] {1e-2, 1e-3, 1e-5}) {
        settings.add(
            unused ->
                new LinearSGDTrainer(new LogMulticlass(), new RidgeAdaGrad(ridge), 15, -1, seed));
      }
      return settings;
    }
    for (int deepest : new int[] {4, MAX_DEPTH}) {
      for (float other :
          classifier == Classifier.CART
              ? new float[] {0.01f, 0.002f, 0}
              : new float[] {0.3f, 0.7f}) {
        settings.add(
            depth ->
                classifier == Classifier.CART
                    ? new CARTClassificationTrainer(
                        Math.min(depth, deepest), 2, other, 1, new GiniIndex(), seed)
                    : new RandomForestTrainer<>(
                        new CARTClassificationTrainer(
                            Math.min(depth, deepest),
                            2,
                            0,
                            Math.min(0.99f, Math.max(other, 1f / rows[0].length)),
                            new GiniIndex(),
                            seed),
                        new VotingCombiner(),
                        trees,
                        seed));
      }
    }
    return settings;
  }

  /** The number of held-out examples that are predicted rightly. */
  private long crossValidate(Supplier<Trainer<Label>> trainer, Examples examples) {
    int used = Math.min(rows.length, MAX_TUNING_EXAMPLES);
    IntStream folds =
        IntStream.range(
            0, used < 2 || options.cancellation().isCancelled() ? 0 : Math.min(FOLDS, used));
    return (options.threads() > 1 ? folds.parallel() : folds)
        .mapToLong(
            fold -> {
              Result result =
                  TribuoExport.of(
                      trainer.get().train(examples.dataset(row -> row % FOLDS != fold, used)),
                      examples);
              return IntStream.range(0, used)
                  .filter(
                      row ->
                          row % FOLDS == fold
                              && result.labels()[result.predictor().predict(rows[row])]
                                  == labels[row])
                  .count();
            })
        .sum();
  }
}
