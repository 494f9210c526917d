package dev.opthash.sketch.internal.classifier;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sends a key that is not stored to a group of buckets, by its features. Group 0 stands for no
 * answer, and label l of the predictor is group l + 1.
 */
public final class Model {
  public static final int MAX_LABELS = 17;

  private final Features features;
  private final Predictor predictor;

  /** For each label, the counters whose mean stands for it. None for keys too light to store. */
  private final int[][] counters;

  public Model(Features features, Predictor predictor, int[][] counters) {
    this.features = features;
    this.predictor = predictor;
    this.counters = counters;
  }

  public Features features() {
    return features;
  }

  public int groups() {
    return counters.length + 1;
  }

  public int groupOf(byte[] key, double[] columns) {
    return 1 + predictor.predict(features.of(key, columns));
  }

  public int[] countersOf(int group) {
    return counters[group - 1];
  }

  /** The families of predictor. */
  public enum Kind {
    LINEAR,
    TREE,
    FOREST
  }

  public Kind kind() {
    if (predictor instanceof Forest forest) {
      return forest.trees() == 1 ? Kind.TREE : Kind.FOREST;
    }
    return Kind.LINEAR;
  }

  /** The features that matter with their shares, the largest first. */
  public Map<String, Double> importance() {
    double[] weights = predictor.importance(features.size());
    double sum = DoubleStream.of(weights).sum();
    Map<String, Double> shares = new LinkedHashMap<>();
    IntStream.range(0, weights.length)
        .filter(feature -> weights[feature] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(feature -> -weights[feature]))
        .forEach(feature -> shares.put(features.name(feature), weights[feature] / sum));
    return shares;
  }

  /** The bytes of a model beside its features and predictor. */
  public static int groupBytes(int[][] counters) {
    return 2 + Stream.of(counters).mapToInt(group -> 1 + 4 * group.length).sum();
  }

  public int bytes() {
    return groupBytes(counters) + features.bytes() + predictor.bytes();
  }

  public void write(ByteWriter out) {
    features.write(out);
    out.u8(counters.length);
    for (int[] group : counters) {
      out.u8(group.length);
      out.ints(group);
    }
    out.u8(predictor instanceof Forest ? 1 : 0);
    if (predictor instanceof Forest forest) {
      forest.write(out);
    } else {
      ((Linear) predictor).write(out);
    }
  }

  public static Model read(ByteReader in, int counterCount) {
    Features features = Features.read(in);
    int[][] counters = new int[in.u8()][];
    Arrays.setAll(counters, group -> in.ints(in.u8()));
    ByteReader.check(
        counters.length > 0
            && Stream.of(counters)
                .flatMapToInt(IntStream::of)
                .allMatch(counter -> counter >= 0 && counter < counterCount),
        "its classifier names an unknown bucket");
    int kind = in.u8();
    ByteReader.check(kind <= 1, "its classifier is of an unknown kind");
    return new Model(
        features,
        kind == 1
            ? Forest.read(in, features.size(), counters.length)
            : Linear.read(in, features.size(), counters.length),
        counters);
  }
}
