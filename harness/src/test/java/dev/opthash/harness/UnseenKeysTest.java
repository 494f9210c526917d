package dev.opthash.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.solver.Solvers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnseenKeysTest {
  /** The average error on keys that the prefix lacks, summed over a few streams. */
  private static double unseenError(Learner learner) {
    double sum = 0;
    for (long seed = 1; seed <= 3; seed++) {
      Prefix prefix = new Prefix(SyntheticGroups.FEATURES);
      Prefix whole = new Prefix(SyntheticGroups.FEATURES);
      List<Consumer<Sketch>> later = new ArrayList<>();
      SyntheticGroups.generate(
          8,
          0.33,
          seed,
          (inPrefix, group, key, features) -> {
            whole.add(key, 1, features);
            if (inPrefix) {
              prefix.add(key, 1, features);
            } else {
              later.add(sketch -> sketch.update(key, 1, features));
            }
          });
      Sketch sketch = learner.learn(prefix);
      later.forEach(update -> update.accept(sketch));
      sum +=
          IntStream.range(prefix.size(), whole.size())
              .mapToDouble(
                  key ->
                      Math.abs(
                          sketch.estimate(whole.key(key), whole.features(key))
                              - (double) whole.count(key)))
              .average()
              .orElseThrow();
    }

    return sum;
  }

  @ParameterizedTest
  @CsvSource({"STATIC,20000,1", "STATIC,4000,1", "STATIC,3000,0.5", "ADAPTIVE,20000,1"})
  void eachClassifierBeatsHavingNone(Mode mode, int memory, double lambda) {
    Learner learner =
        new Learner()
            .withMode(mode)
            .withMemory(memory)
            .withLambda(lambda)
            .withSolver(Solvers.chain("dp,bcd-paper"));

    double none = unseenError(learner);
    for (Classifier classifier : List.of(Classifier.LOGREG, Classifier.CART, Classifier.RF)) {
      assertThat(unseenError(learner.withClassifier(classifier)))
          .as("%s", classifier)
          .isLessThan(0.9 * none);
    }
  }
}
