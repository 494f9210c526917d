package dev.opthash.harness.internal.evaluate;

import dev.opthash.harness.internal.data.StreamKeys;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.rivals.Estimator;
import dev.opthash.harness.internal.rivals.EstimatorFamily;
import dev.opthash.harness.internal.rivals.Role;
import dev.opthash.harness.internal.rivals.Setting;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.SketchInfo;
import dev.opthash.sketch.internal.SketchAccess;
import dev.opthash.sketch.internal.counting.FallbackKind;
import dev.opthash.sketch.internal.counting.Layout;
import dev.opthash.solver.Solution;
import dev.opthash.solver.Stage;
import dev.opthash.solver.StopReason;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** One of our own sketches as an estimator. Its learner sees the prefix and nothing after it. */
final class SketchEstimator implements Estimator {
  /** The values to try for the paper's c, its ratio of buckets to stored keys. */
  private static final List<Double> PAPER_RATIOS = List.of(0.03, 0.3);

  private final StreamKeys keys;
  private final Sketch sketch;
  private final String choices;

  private SketchEstimator(StreamKeys keys, Sketch sketch, String choices) {
    this.keys = keys;
    this.sketch = sketch;
    this.choices = choices;
  }

  /**
   * Learns a sketch, and says which solver and objective are behind it.
   *
   * @param given the words for a scheme that the learner was given, or nothing
   */
  private static SketchEstimator learned(
      StreamKeys keys, Learner learner, Prefix prefix, String given) {
    List<String> solved = new ArrayList<>();
    Sketch sketch = learner.learn(prefix, solution -> solved.add(inWords(solution)));
    SketchInfo info = sketch.info();
    String table =
        info.storedKeys() == 0
            ? "no table"
            : Text.counted(info.storedKeys(), "key")
                + " in "
                + Text.counted(info.buckets(), "bucket");
    String origin =
        !solved.isEmpty() ? solved.get(0) : given.isEmpty() ? "nothing to solve" : given;
    return new SketchEstimator(keys, sketch, table + ", " + origin);
  }

  private static String inWords(Solution solution) {
    String chain =
        solution.stages().stream()
            .filter(stage -> stage.stopReason() != StopReason.SKIPPED)
            .map(Stage::solver)
            .collect(Collectors.joining(","));
    return "solved by " + chain + " with the objective " + Text.precise(solution.objective());
  }

  /** One of our modes. It has a single setting, so it gains nothing from hindsight. */
  static EstimatorFamily inMode(Mode mode, Learner learner, Prefix prefix, String given) {
    Learner fitting =
        SketchAccess.kindOf(mode).has(FallbackKind.Trait.TAKES_CLASSIFIER)
            ? learner
            : learner.withClassifier(Classifier.NONE);
    return new EstimatorFamily(
        Text.words(mode),
        Role.OURS,
        (keys, memory) -> {
          Learner sized = fitting.withMemory(memory).withMode(mode);
          return List.of(Setting.plain(() -> learned(keys, sized, prefix, given)));
        });
  }

  /** A mode with no prefix, at any budget that it takes. */
  static EstimatorFamily unlearned(Mode mode) {
    return new EstimatorFamily(
        mode == Mode.HYBRID ? "count" : "count-" + Text.words(mode),
        Role.UNLEARNED,
        (keys, memory) ->
            memory < Layout.MIN_UNLEARNED_BYTES
                ? List.of()
                : List.of(
                    Setting.plain(
                        () -> new SketchEstimator(keys, Sketch.create(memory, 0, mode), ""))));
  }

  /** The static mode, with its memory counted as the paper does. */
  static EstimatorFamily withPaperAccounting(Learner learner, Prefix prefix) {
    return new EstimatorFamily(
        "paper-static",
        Role.PAPER,
        (keys, memory) -> {
          List<Setting> settings = new ArrayList<>();
          for (double ratio : PAPER_RATIOS) {
            Learner sized =
                learner.withMemory(memory).withMode(Mode.STATIC).withPaperAccounting(ratio);
            settings.add(new Setting("c = " + ratio, () -> learned(keys, sized, prefix, "")));
          }
          return settings;
        });
  }

  @Override
  public void update(int key, long weight) {
    byte[] bytes = keys.bytes(key);
    sketch.update(bytes, 0, bytes.length, weight, keys.features(key));
  }

  @Override
  public double estimate(int key) {
    return sketch.estimate(keys.bytes(key), keys.features(key));
  }

  @Override
  public String choices() {
    return choices;
  }

  @Override
  public long bytes() {
    return sketch.info().bytes();
  }
}
