package dev.opthash.sketch.internal.classifier;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import java.util.stream.IntStream;

/** Multinomial logistic regression on standardised features: the label with the highest score. */
public final class Linear implements Predictor {
  private final float[] centres;
  private final float[] scales;

  /** For each label, a weight for each feature and then a constant. */
  private final float[] weights;

  /** Scores (x − centre) · scale. Each label has a weight for each feature, and then a constant. */
  public Linear(float[] centres, float[] scales, float[] weights) {
    this.centres = centres;
    this.scales = scales;
    this.weights = weights;
  }

  public static int bytes(int features, int labels) {
    return 4 * (2 * features + labels * (features + 1));
  }

  private int labels() {
    return weights.length / (centres.length + 1);
  }

  @Override
  public int predict(float[] features) {
    int width = centres.length + 1;
    double[] scores = new double[labels()];
    for (int feature = 0; feature < width; feature++) {
      double value =
          feature == centres.length
              ? 1
              : ((double) features[feature] - centres[feature]) * scales[feature];
      for (int label = 0; label < scores.length && value != 0; label++) {
        scores[label] += weights[label * width + feature] * value;
      }
    }
    int best = 0;
    for (int label = 1; label < scores.length; label++) {
      best = scores[label] > scores[best] ? label : best;
    }
    return best;
  }

  /** The range of a feature's weights over the labels. */
  @Override
  public double[] importance(int features) {
    return IntStream.range(0, features)
        .mapToObj(
            feature ->
                IntStream.range(0, labels())
                    .mapToDouble(label -> weights[label * (features + 1) + feature])
                    .summaryStatistics())
        .mapToDouble(range -> range.getMax() - range.getMin())
        .toArray();
  }

  @Override
  public int bytes() {
    return bytes(centres.length, labels());
  }

  void write(ByteWriter out) {
    out.reals(centres);
    out.reals(scales);
    out.reals(weights);
  }

  static Linear read(ByteReader in, int features, int labels) {
    return new Linear(in.reals(features), in.reals(features), in.reals(labels * (features + 1)));
  }
}
