package dev.opthash.sketch.internal.classifier;

/** A trained classifier in compact form. It answers with a label, numbered from 0. */
public interface Predictor {
  int predict(float[] features);

  /** A weight of 0 or more for each feature, by how much it decides. */
  double[] importance(int features);

  int bytes();
}
