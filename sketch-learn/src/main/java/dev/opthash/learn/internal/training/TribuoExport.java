package dev.opthash.learn.internal.training;

import dev.opthash.sketch.internal.classifier.Forest;
import dev.opthash.sketch.internal.classifier.Linear;
import dev.opthash.sketch.internal.classifier.Predictor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tribuo.Model;
import org.tribuo.classification.Label;
import org.tribuo.classification.sgd.linear.LinearSGDModel;
import org.tribuo.common.tree.LeafNode;
import org.tribuo.common.tree.Node;
import org.tribuo.common.tree.SplitNode;
import org.tribuo.common.tree.TreeModel;
import org.tribuo.ensemble.EnsembleModel;
import org.tribuo.math.la.DenseMatrix;

/** Rewrites a Tribuo model in the form that a sketch evaluates without Tribuo. */
final class TribuoExport {
  private final Model<Label> model;
  private final StringBuilder features = new StringBuilder();
  private final StringBuilder links = new StringBuilder();
  private final List<Float> thresholds = new ArrayList<>();

  private TribuoExport(Model<Label> model) {
    this.model = model;
  }

  static Training.Result of(Model<Label> model, Examples examples) {
    // Labels keep Tribuo's order, by which it breaks ties.
    int[] labels =
        IntStream.range(0, model.getOutputIDInfo().size())
            .map(id -> Integer.parseInt(model.getOutputIDInfo().getOutput(id).getLabel()))
            .toArray();
    Predictor predictor =
        model instanceof LinearSGDModel linear
            ? linear(linear, examples)
            : new TribuoExport(model).forest(labels.length);
    return new Training.Result(predictor, labels);
  }

  private static int feature(Model<Label> model, int id) {
    return Integer.parseInt(model.getFeatureIDMap().get(id).getName());
  }

  private static Predictor linear(LinearSGDModel model, Examples examples) {
    DenseMatrix matrix = model.getWeightsCopy();
    int width = examples.centres.length + 1;
    int known = model.getFeatureIDMap().size();
    float[] weights = new float[matrix.getDimension1Size() * width];
    for (int label = 0; label < matrix.getDimension1Size(); label++) {
      for (int id = 0; id <= known; id++) {
        weights[label * width + (id == known ? width - 1 : feature(model, id))] =
            (float) matrix.get(label, id);
      }
    }
    return new Linear(examples.centres, examples.scales, weights);
  }

  private Predictor forest(int labels) {
    for (Model<Label> tree :
        model instanceof EnsembleModel<Label> ensemble ? ensemble.getModels() : List.of(model)) {
      add(((TreeModel<Label>) tree).getRoot(), tree);
    }
    float[] values = new float[thresholds.size()];
    for (int node = 0; node < values.length; node++) {
      values[node] = thresholds.get(node);
    }
    return new Forest(
        features.toString().toCharArray(), links.toString().toCharArray(), values, labels);
  }

  private void add(Node<Label> node, Model<Label> tree) {
    int at = features.length();
    if (node instanceof SplitNode<Label> split) {
      // Rounded down, a threshold sorts every float as Tribuo's double does.
      float threshold = (float) split.splitValue();
      append(
          (char) feature(tree, split.getFeatureID()),
          0,
          threshold > split.splitValue() ? Math.nextDown(threshold) : threshold);
      add(split.getLessThanOrEqual(), tree);
      links.setCharAt(at, (char) (features.length() - at));
      add(split.getGreaterThan(), tree);
      if (features.length() == at + 3 && links.charAt(at + 1) == links.charAt(at + 2)) {
        // Both sides give one answer, so the split is only bytes.
        int label = links.charAt(at + 1);
        features.setLength(at);
        links.setLength(at);
        thresholds.subList(at, at + 3).clear();
        append(Forest.LEAF, label, 0);
      }
    } else {
      append(Forest.LEAF, model.getOutputIDInfo().getID(((LeafNode<Label>) node).getOutput()), 0);
    }
  }

  private void append(char feature, int link, float threshold) {
    features.append(feature);
    links.append((char) link);
    thresholds.add(threshold);
  }
}
