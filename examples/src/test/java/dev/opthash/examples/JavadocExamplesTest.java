package dev.opthash.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Status;
import dev.opthash.solver.milp.Milp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavadocExamplesTest {
  private static final Problem PROBLEM = Problem.builder(1, 1, 10, 21).buckets(2).build();

  @Test
  void thePackerGivesAnExactTableAndASmallOne(@TempDir Path folder) throws IOException {
    List<String> words =
        IntStream.rangeClosed(1, 100_000).mapToObj(row -> "word " + 100_000 / row).toList();
    assertThat(PackWords.pack(words, folder.resolve("words.table")))
        .matches("50000 times; in (2\\d\\d|300) bytes, at most 50000");
  }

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
