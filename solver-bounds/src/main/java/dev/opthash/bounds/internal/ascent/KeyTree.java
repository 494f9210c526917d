package dev.opthash.bounds.internal.ascent;

import dev.opthash.bounds.internal.keys.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A k-d tree over the keys' features, whose leaves hold about equally many keys. */
final class KeyTree {
  /** A run of the tree's order of keys, with the box around them. Leaves have no children. */
  static final class Node {
    final int from;
    final int to;
    final double[] low;
    final double[] high;
    final List<Node> children = new ArrayList<>(2);

    private Node(int from, int to, int dimensions) {
      this.from = from;
      this.to = to;
      low = new double[dimensions];
      high = new double[dimensions];
    }
  }

  /** Sparse features split off a few keys at a time, which could go as deep as they are many. */
  private static final int MAX_DEPTH = 48;

  /**
   * A node with so few keys is scanned, which is quicker than testing the boxes of its children.
   */
  private static final int MAX_KEYS_TO_SCAN = 32;

  final List<Node> leaves = new ArrayList<>();
  private final int dimensions;
  private final double[] points;
  private final BooleanSupplier stop;
  private final Node root;

  /** If told to stop, it leaves large leaves. */
  KeyTree(double[] features, int dimensions, int leafSize, BooleanSupplier stop) {
    this.stop = stop;
    this.dimensions = dimensions;
    points = features.clone();
    root = build(0, points.length / dimensions, leafSize, 0);
  }

  private Node build(int from, int to, int leafSize, int depth) {
    Node node = new Node(from, to, dimensions);
    int widest = 0;
    for (int d = 0; d < dimensions; d++) {
      node.low[d] = Double.POSITIVE_INFINITY;
      node.high[d] = Double.NEGATIVE_INFINITY;
      for (int at = from; at < to; at++) {
        node.low[d] = Math.min(node.low[d], points[at * dimensions + d]);
        node.high[d] = Math.max(node.high[d], points[at * dimensions + d]);
      }
      widest = node.high[d] - node.low[d] > node.high[widest] - node.low[widest] ? d : widest;
    }
    if (to - from <= leafSize
        || node.low[widest] == node.high[widest]
        || depth == MAX_DEPTH
        || stop.getAsBoolean()) {
      leaves.add(node);
      return node;
    }
    int middle = splitAtMedian(from, to, widest);
    node.children.add(build(from, middle, leafSize, depth + 1));
    node.children.add(build(middle, to, leafSize, depth + 1));
    return node;
  }

  private int splitAtMedian(int from, int to, int axis) {
    double[] values = new double[to - from];
    Arrays.setAll(values, i -> points[(from + i) * dimensions + axis]);
    double median = Selection.select(values, values.length, values.length / 2);
    int middle = gather(from, to, axis, median);
    return middle > from ? middle : gather(from, to, axis, Math.nextUp(median));
  }

  /** Moves the points below a limit to the front, and returns where they end. */
  private int gather(int from, int to, int axis, double limit) {
    int end = from;
    for (int at = from; at < to; at++) {
      if (points[at * dimensions + axis] < limit) {
        for (int d = 0; d < dimensions; d++) {
          double moved = points[at * dimensions + d];
          points[at * dimensions + d] = points[end * dimensions + d];
          points[end * dimensions + d] = moved;
        }
        end++;
      }
    }
    return end;
  }

  double[] centre(Node node) {
    double[] centre = new double[dimensions];
    for (int d = 0; d < dimensions; d++) {
      for (int at = node.from; at < node.to; at++) {
        centre[d] += (points[at * dimensions + d] - node.low[d]) / (node.to - node.from);
      }
      centre[d] += node.low[d];
    }
    return centre;
  }

  double squaredDistance(int at, double[] point) {
    double sum = 0;
    for (int d = 0; d < dimensions; d++) {
      double difference = points[at * dimensions + d] - point[d];
      sum += difference * difference;
    }
    return sum;
  }

  /** Writes the squared distances that are within a limit, and returns how many there are. */
  int within(double[] point, double limit, double[] distances) {
    return within(root, point, limit, distances, 0);
  }

  private int within(Node node, double[] point, double limit, double[] distances, int found) {
    double nearest = 0;
    double farthest = 0;
    for (int d = 0; d < dimensions; d++) {
      double below = node.low[d] - point[d];
      double above = point[d] - node.high[d];
      double gap = Math.max(0, Math.max(below, above));
      nearest += gap * gap;
      farthest += Math.max(below * below, above * above);
    }
    if (nearest > limit) {
      return found;
    }
    if (farthest > limit && node.to - node.from > MAX_KEYS_TO_SCAN && !node.children.isEmpty()) {
      return within(
          node.children.get(1),
          point,
          limit,
          distances,
          within(node.children.get(0), point, limit, distances, found));
    }
    for (int at = node.from; at < node.to; at++) {
      distances[found] = squaredDistance(at, point);
      found += distances[found] <= limit ? 1 : 0;
    }
    return found;
  }
}
