package dev.opthash.harness.internal.evaluate;

import dev.opthash.harness.internal.data.StreamKeys;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.rivals.Estimator;
import dev.opthash.harness.internal.rivals.EstimatorFamily;
import dev.opthash.harness.internal.rivals.Role;
import dev.opthash.harness.internal.rivals.Setting;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.counting.Layout;
import java.util.ArrayList;
import java.util.List;

/** One of our own sketches as an estimator. Its learner sees the prefix and nothing after it. */
final class SketchEstimator implements Estimator {
  /** The values to try for the paper's c, its ratio of buckets to stored keys. */
  private static final List<Double> PAPER_RATIOS = List.of(0.03, 0.3);

  private final StreamKeys keys;
  private final Sketch sketch;

  private SketchEstimator(StreamKeys keys, Sketch sketch) {
    this.keys = keys;
    this.sketch = sketch;
  }

  /** One of our modes. It has a single setting, so it gains nothing from hindsight. */
  static EstimatorFamily inMode(Mode mode, Learner learner, Prefix prefix) {
    return new EstimatorFamily(
        Text.words(mode),
        Role.OURS,
        (keys, memory) -> {
          Learner sized = learner.withMemory(memory).withMode(mode);
          return List.of(Setting.plain(() -> new SketchEstimator(keys, sized.learn(prefix))));
        });
  }

  /** The hybrid mode with no prefix, at any budget that it takes. */
  static EstimatorFamily unlearned() {
    return new EstimatorFamily(
        "count",
        Role.UNLEARNED,
        (keys, memory) ->
            memory < Layout.MIN_UNLEARNED_BYTES
                ? List.of()
                : List.of(Setting.plain(() -> new SketchEstimator(keys, Sketch.create(memory)))));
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
            settings.add(
                new Setting("c = " + ratio, () -> new SketchEstimator(keys, sized.learn(prefix))));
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
  public long bytes() {
    return sketch.info().bytes();
  }
}
