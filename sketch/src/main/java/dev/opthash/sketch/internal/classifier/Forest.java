package dev.opthash.sketch.internal.classifier;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Decision trees that vote, with a tie going to the lowest label. One tree is CART.
 *
 * <p>Nodes lie in preorder. A split goes on to the next node when its feature is at most its
 * threshold, and otherwise skips {@code link} nodes ahead. A leaf's link is its label. A tree's
 * root follows the last leaf of the tree before.
 */
public final class Forest implements Predictor {
  /** In place of a feature, marks a node as a leaf. */
  public static final char LEAF = Character.MAX_VALUE;

  public static final int NODE_BYTES = 8;

  private final char[] roots;
  private final char[] features;
  private final char[] links;
  private final float[] thresholds;
  private final int labels;

  /** Throws if the nodes do not form trees. */
  public Forest(char[] features, char[] links, float[] thresholds, int labels) {
    this.features = features;
    this.links = links;
    this.thresholds = thresholds;
    this.labels = labels;
    StringBuilder starts = new StringBuilder();
    Deque<Integer> waiting = new ArrayDeque<>();
    for (int node = 0; node < features.length; node++) {
      if (node == 0 || features[node - 1] == LEAF) {
        if (waiting.isEmpty()) {
          starts.append((char) node);
        } else {
          ByteReader.check(waiting.pop() == node, "its trees are tangled");
        }
      }
      if (features[node] != LEAF) {
        waiting.push(node + links[node]);
      }
      ByteReader.check(
          features[node] != LEAF || links[node] < labels, "a leaf has an unknown label");
    }
    ByteReader.check(features.length > 0 && waiting.isEmpty(), "a tree is cut short");
    roots = starts.toString().toCharArray();
  }

  int trees() {
    return roots.length;
  }

  @Override
  public int predict(float[] values) {
    int[] votes = new int[labels];
    for (int root : roots) {
      int node = root;
      while (features[node] != LEAF) {
        node += values[features[node]] > thresholds[node] ? links[node] : 1;
      }
      votes[links[node]]++;
    }
    int best = 0;
    for (int label = 1; label < labels; label++) {
      best = votes[label] > votes[best] ? label : best;
    }
    return best;
  }

  /** A split counts half as much as its parent. */
  @Override
  public double[] importance(int featureCount) {
    double[] importance = new double[featureCount];
    double[] weights = new double[features.length];
    for (int root : roots) {
      weights[root] = 1;
    }
    for (int node = 0; node < features.length; node++) {
      if (features[node] != LEAF) {
        importance[features[node]] += weights[node];
        weights[node + 1] = weights[node] / 2;
        weights[node + links[node]] = weights[node] / 2;
      }
    }
    return importance;
  }

  @Override
  public int bytes() {
    return bytes(features.length);
  }

  public static int bytes(int nodes) {
    return 2 + NODE_BYTES * nodes;
  }

  void write(ByteWriter out) {
    out.u16(features.length);
    out.chars(features);
    out.chars(links);
    out.reals(thresholds);
  }

  static Forest read(ByteReader in, int featureCount, int labels) {
    int nodes = in.u16();
    char[] features = in.chars(nodes);
    for (char feature : features) {
      ByteReader.check(feature == LEAF || feature < featureCount, "a split has an unknown feature");
    }
    return new Forest(features, in.chars(nodes), in.reals(nodes), labels);
  }
}
