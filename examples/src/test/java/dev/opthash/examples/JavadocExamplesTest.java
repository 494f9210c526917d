package dev.opthash.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Status;
import dev.opthash.solver.milp.Milp;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class JavadocExamplesTest {
  private static final Problem PROBLEM = Problem.builder(1, 1, 10, 21).buckets(2).build();

  @Test
  void theBackendDealsKeysOut() {
    assertThat(Solvers.of(new RoundRobin()).solve(PROBLEM).scheme().assignment())
        .containsExactly(0, 1, 0, 1);
  }

  @Test
  void theMilpBackendPassesOnItsLibrarysProof() {
    double[] best = Milp.of(PROBLEM, Formulation.COMPACT).values(PROBLEM.scheme(0, 0, 1, 1));
    LibraryBackend.Library library =
        (model, gap, stop) ->
            new LibraryBackend.Result(Optional.of(best), model.objective(best), true);

    Solution solution = Solvers.of(new LibraryBackend(library)).solve(PROBLEM);

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isEqualTo(11);
  }
}
