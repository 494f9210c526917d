package dev.opthash.sketch.internal;

import dev.opthash.sketch.internal.classifier.Forest;
import dev.opthash.sketch.internal.classifier.Linear;
import dev.opthash.sketch.internal.classifier.Model;
import dev.opthash.sketch.internal.classifier.Predictor;

/** A trained classifier in the form that a sketch stores, and what each form takes. Immutable. */
public final class TrainedModel {
  public static final int MOST_LABELS = Model.MOST_LABELS;

  /** In place of a feature, marks a node of a tree as a leaf. */
  public static final char LEAF = Forest.LEAF;

  public static final int NODE_BYTES = Forest.NODE_BYTES;

  final Predictor predictor;

  private TrainedModel(Predictor predictor) {
    this.predictor = predictor;
  }

  /** Scores (x − centre) · scale. Each label has a weight for each feature, and then a constant. */
  public static TrainedModel linear(float[] centres, float[] scales, float[] weights) {
    return new TrainedModel(new Linear(centres, scales, weights));
  }

  /**
   * Trees that vote, with their nodes in preorder. A split goes to the next node if its feature is
   * at most its threshold, and else ahead by its link. A leaf's link is its label.
   */
  public static TrainedModel trees(char[] features, char[] links, float[] thresholds, int labels) {
    return new TrainedModel(new Forest(features, links, thresholds, labels));
  }

  public static int linearBytes(int features, int labels) {
    return Linear.bytes(features, labels);
  }

  public static int treeBytes(int nodes) {
    return Forest.bytes(nodes);
  }

  /** What it takes to store, for each label, the counters that stand for it. */
  public static int labelBytes(int[][] counters) {
    return Model.groupBytes(counters);
  }

  public int predict(float[] features) {
    return predictor.predict(features);
  }

  public int bytes() {
    return predictor.bytes();
  }
}
