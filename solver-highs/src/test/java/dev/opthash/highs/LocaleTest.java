package dev.opthash.highs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Status;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocaleTest {
  /** As text, a gap of 1.0E-7 would be read as 1 here, and any scheme would end the search. */
  @Test
  void aDecimalCommaChangesNothing(@TempDir Path folder) throws Exception {
    double[][] features = {
      {0.1, 0.2}, {0.5, 1.7}, {2.2, 0.3}, {1.1, 1.9}, {3.3, 0.01}, {0.7, 2.5}, {1.5, 1.5}
    };
    Problem problem =
        Problem.builder(1, 3, 10, 21, 22, 57, 9).features(features).buckets(3).lambda(0.5).build();
    try (NumericLocale unused = NumericLocale.withDecimalComma(folder)) {
      Solution solution = Solvers.of(new HighsBackend()).solve(problem);
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.objective()).isCloseTo(32.0041, within(1e-4));
    }
  }
}
