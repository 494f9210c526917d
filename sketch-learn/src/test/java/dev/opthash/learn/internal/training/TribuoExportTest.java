package dev.opthash.learn.internal.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.sketch.Classifier;
import dev.opthash.solver.SolveOptions;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tribuo.Model;
import org.tribuo.Trainer;
import org.tribuo.classification.Label;

class TribuoExportTest {
  private static float[] row(Random random) {
    return new float[] {
      (float) (1000 + random.nextGaussian()),
      (float) random.nextGaussian(),
      random.nextInt(5) == 0 ? 1 : 0,
      random.nextInt(4),
      0
    };
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void theCompactFormPredictsWhatTribuoDoes(Classifier classifier) {
    Random random = new Random(1);
    float[][] rows = Stream.generate(() -> row(random)).limit(400).toArray(float[][]::new);
    int[] labels =
        Stream.of(rows)
            .mapToInt(
                row ->
                    (row[0] + row[1] > 1000 ? 10 : 0)
                        + (int) row[2]
                        + (random.nextInt(4) == 0 ? 2 : 0))
            .toArray();
    Examples examples = new Examples(rows, labels, classifier == Classifier.LOGREG);
    for (IntFunction<Trainer<Label>> setting :
        new Training(rows, labels, SolveOptions.defaults()).settings(classifier, 4000)) {
      Model<Label> model = setting.apply(8).train(examples.dataset(row -> true, rows.length));
      Training.Result compact = TribuoExport.of(model, examples);
      Set<Integer> answers = new HashSet<>();
      for (int trial = 0; trial < 2000; trial++) {
        float[] row = trial < rows.length ? rows[trial] : row(random);
        int answer = compact.labels()[compact.predictor().predict(row)];
        assertThat(Integer.toString(answer))
            .isEqualTo(model.predict(examples.example(row, 0)).getOutput().getLabel());
        answers.add(answer);
      }
      assertThat(answers).hasSizeGreaterThan(1);
    }
  }
}
