package dev.opthash.learn.internal.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tribuo.Example;
import org.tribuo.MutableDataset;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;

/** Labelled rows as Tribuo takes them. Features and labels are named by their numbers. */
final class Examples {
  private static final LabelFactory LABELS = new LabelFactory();

  final float[] centres;
  final float[] scales;
  private final List<Example<Label>> examples = new ArrayList<>();

  Examples(float[][] rows, int[] labels, boolean standardised) {
    int width = rows[0].length;
    centres = new float[width];
    scales = new float[width];
    Arrays.fill(scales, 1);
    for (int feature = 0; feature < width && standardised; feature++) {
      standardise(rows, feature);
    }
    for (int row = 0; row < rows.length; row++) {
      examples.add(example(rows[row], labels[row]));
    }
  }

  /** A feature that is mostly 0, as a word's count is, is left so, to keep the rows sparse. */
  private void standardise(float[][] rows, int feature) {
    double[] values = Stream.of(rows).mapToDouble(row -> row[feature]).toArray();
    boolean sparse =
        DoubleStream.of(values).filter(value -> value == 0).count() > values.length / 2;
    double centre = sparse ? 0 : DoubleStream.of(values).average().orElse(0);
    double[] offsets =
        DoubleStream.of(values)
            .filter(value -> !sparse || value != 0)
            .map(value -> value - centre)
            .toArray();
    double spread =
        Math.sqrt(DoubleStream.of(offsets).map(offset -> offset * offset).average().orElse(0));
    centres[feature] = (float) centre;
    scales[feature] = spread > 1e-30 ? (float) (1 / spread) : 0;
  }

  Example<Label> example(float[] row, int label) {
    ArrayExample<Label> example = new ArrayExample<>(new Label(Integer.toString(label)));
    for (int feature = 0; feature < row.length; feature++) {
      double value = ((double) row[feature] - centres[feature]) * scales[feature];
      // Tribuo takes an absent feature for 0, and refuses an example that has none.
      if (value != 0 || feature == 0) {
        example.add(Integer.toString(feature), value);
      }
    }
    return example;
  }

  /** The wanted ones among the first so many. */
  MutableDataset<Label> dataset(IntPredicate wanted, int first) {
    return new MutableDataset<>(
        IntStream.range(0, first).filter(wanted).mapToObj(examples::get).toList(),
        new SimpleDataSourceProvenance("prefix", LABELS),
        LABELS);
  }
}
