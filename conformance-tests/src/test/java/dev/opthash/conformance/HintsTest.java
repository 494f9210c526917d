package dev.opthash.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Hints;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.Services;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Any backend may leave hints, and no later one may be the worse for them. */
class HintsTest {
  private static final Problem PROBLEM = Cases.skewed(1, 10, 3);
  private static final SolveOptions PATIENT =
      SolveOptions.defaults().withThreads(1).withTimeLimit(Duration.ofMinutes(5));

  private record Hinting(Hints hints) implements Backend {
    @Override
    public String name() {
      return "hinting";
    }

    @Override
    public Set<Capability> capabilities() {
      return Set.of();
    }

    @Override
    public StopReason solve(Problem problem, SolveContext context) {
      context.hint(hints);
      return StopReason.COMPLETED;
    }
  }

  private static Hints hints(double price, double bucketPrice, double weight) {
    double[] prices = new double[PROBLEM.size()];
    Arrays.fill(prices, price);
    return new Hints(
        prices, bucketPrice, List.of(new Hints.Column(new int[] {0, 1}, new int[] {1, 1}, weight)));
  }

  private static Backend backend(String name) {
    return Services.find(Backend.class).providers().stream()
        .filter(backend -> backend.name().equals(name))
        .findAny()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bcd", "bound", "colgen", "highs"})
  void absurdHintsArePassedOver(String name) {
    Solution alone = Solvers.of(backend(name)).solve(PROBLEM, PATIENT);
    for (double huge : new double[] {1e9, 1e18, Double.MAX_VALUE, Double.POSITIVE_INFINITY}) {
      for (Hints hints :
          List.of(hints(huge, 0, 1), hints(-huge, 0, 1), hints(1, huge, 1), hints(1, 1, huge))) {
        Solution hinted = Solvers.of(new Hinting(hints), backend(name)).solve(PROBLEM, PATIENT);
        assertThat(hinted.stopReason())
            .as(hinted.stages().get(1).note())
            .isEqualTo(StopReason.COMPLETED);
        assertThat(hinted.scheme()).isEqualTo(alone.scheme());
        assertThat(hinted.lowerBound()).isCloseTo(alone.lowerBound(), withinPercentage(1e-4));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"colgen", "highs"})
  void wrongHintsOfALikelySizeStillEndInAProof(String name) {
    double optimum = Exhaustive.optimum(PROBLEM);
    for (Hints hints :
        List.of(hints(9 * optimum, 0, 29), hints(-9 * optimum, 9 * optimum, Double.NaN))) {
      Solution hinted = Solvers.of(new Hinting(hints), backend(name)).solve(PROBLEM, PATIENT);
      assertThat(Verdict.of(PROBLEM, hinted, optimum)).isEqualTo(new Verdict(List.of(), true));
    }
  }
}
