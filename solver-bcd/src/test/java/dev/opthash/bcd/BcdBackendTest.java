package dev.opthash.bcd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solver;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.StopReason;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BcdBackendTest {
  private static final SolveOptions OPTIONS = SolveOptions.defaults();

  @Property(tries = 60, seed = "1")
  void everyStartEndsWhereNoSingleMoveHelps(@ForAll long seed, @ForAll Start start) {
    Problem problem = RandomProblems.of(seed, 15, 4);
    Solution solution =
        Solvers.chain("bcd").solve(problem, OPTIONS.withParameter("bcd.start", start.label()));
    for (int key = 0; key < 15; key++) {
      for (int bucket = 0; bucket < 4; bucket++) {
        int[] moved = solution.scheme().assignment();
        moved[key] = bucket;
        assertThat(RandomProblems.objective(problem, moved))
            .isGreaterThanOrEqualTo(solution.objective() * (1 - 1e-6));
      }
    }
  }

  @Property(tries = 10, seed = "2")
  void threadsDoNotChangeTheResult(@ForAll long seed) {
    Problem problem = RandomProblems.of(seed, 40, 6);
    Solver solver = Solvers.chain("bcd");
    assertThat(solver.solve(problem, OPTIONS.withThreads(3)).scheme())
        .isEqualTo(solver.solve(problem, OPTIONS.withThreads(1)).scheme());
  }

  @Test
  void theLimitOnSweepsIsReported() {
    SolveOptions once =
        OPTIONS.withParameter("bcd.sweeps", "1").withParameter("bcd.start", "random");
    assertThat(Solvers.chain("bcd").solve(RandomProblems.of(1, 200, 5), once).stopReason())
        .isEqualTo(StopReason.WORK_LIMIT);
  }

  @ParameterizedTest
  @CsvSource({"bcd.start,middle", "bcd.restarts,0", "bcd.sweeps,many", "bcd.until,dawn"})
  void badParametersAreRefused(String name, String value) {
    assertThatThrownBy(
            () ->
                Solvers.chain("bcd")
                    .solve(RandomProblems.of(1, 5, 2), OPTIONS.withParameter(name, value)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(name, value);
  }
}
