package dev.opthash.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.colgen.ColgenBackend;
import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Hints;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solver;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.StopReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import net.jqwik.api.Example;

/** Proofs that take more than the relaxation, against {@link SubsetSearch}. */
class ProofTest {
  private static final List<Fractional> CASES =
      LongStream.range(0, 48).parallel().mapToObj(Fractional::of).toList();

  private static final SolveOptions PATIENT =
      SolveOptions.defaults().withThreads(1).withTimeLimit(Duration.ofMinutes(2));

  private static Solution fromRunnerUp(Solver solver, Fractional given, SolveOptions options) {
    return solver.solve(
        given.problem(), options.withWarmStart(given.problem().scheme(given.runnerUp())));
  }

  /** Returns the sums of the last stage's statistics. */
  private static Map<String, Long> provesAll(Solver solver) {
    Map<String, Long> sums = new HashMap<>();
    for (Fractional given : CASES) {
      Solution solution = fromRunnerUp(solver, given, PATIENT);
      assertThat(Verdict.of(given.problem(), solution, given.optimum()))
          .as("%s on %s", solver, Cases.describe(given.problem()))
          .isEqualTo(new Verdict(List.of(), true));
      solution
          .stages()
          .get(solution.stages().size() - 1)
          .statistics()
          .forEach((name, amount) -> sums.merge(name, amount, Long::sum));
    }
    return sums;
  }

  @Example
  void theRelaxationAloneLeavesManyOpen() {
    int open = 0;
    for (Fractional given : CASES) {
      Solution solution = fromRunnerUp(Solvers.chain("bound"), given, PATIENT);
      assertThat(Verdict.of(given.problem(), solution, given.optimum()).faults()).isEmpty();
      open += solution.lowerBound() < 0.999 * given.optimum() ? 1 : 0;
    }
    assertThat(open).isGreaterThan(CASES.size() / 3);
  }

  @Example
  void colgenProvesThemByCutsAndBranches() {
    Map<String, Long> statistics = provesAll(Solvers.chain("colgen"));

    assertThat(statistics.get("cuts")).isGreaterThan(CASES.size() / 2);
    assertThat(statistics.get("nodes")).isGreaterThan(CASES.size() / 2);
  }

  @Example
  void theControlProvesThemWithNoList() {
    Map<String, Long> statistics = provesAll(Solvers.chain("no-library"));

    assertThat(statistics).containsEntry("libraryCalls", 0L).doesNotContainKey("completeLists");
    assertThat(statistics.get("nodes")).isGreaterThan(CASES.size() / 2);
  }

  @Example
  void eachLibraryProvesThemByCompleteLists() {
    for (String library : List.of("highs", "scip", "cpsat", "ojalgo")) {
      Map<String, Long> statistics = provesAll(Solvers.chain(library));

      assertThat(statistics.get("completeLists")).as(library).isGreaterThan(CASES.size() / 3);
      assertThat(statistics.get("libraryBoundPpm")).as(library).isPositive();
      assertThat(statistics.get("libraryObjectivePpm")).as(library).isPositive();
    }
  }

  /** A wide gap closes nodes early, and their bounds must still count. */
  @Example
  void theBoundHoldsAtAnyGap() {
    for (Fractional given : CASES) {
      for (String chain : List.of("colgen", "highs", "no-library")) {
        for (double gap : new double[] {0.01, 0.05}) {
          Solution solution = fromRunnerUp(Solvers.chain(chain), given, PATIENT.withGap(gap));

          assertThat(Verdict.of(given.problem(), solution, given.optimum()).faults()).isEmpty();
          assertThat(solution.gap()).isLessThanOrEqualTo(gap * (1 + 1e-9));
        }
      }
    }
  }

  @Example
  void wrongHintsCostOnlyTime() {
    provesAll(Solvers.of(new Misleading(), new ColgenBackend()));
  }

  /** Leaves random prices, and columns with keys that the problem does not have. */
  private static final class Misleading implements Backend {
    @Override
    public String name() {
      return "misleading";
    }

    @Override
    public Set<Capability> capabilities() {
      return Set.of();
    }

    @Override
    public StopReason solve(Problem problem, SolveContext context) {
      Random random = new Random(problem.size());
      List<Hints.Column> columns = new ArrayList<>();
      for (int column = 0; column < 20; column++) {
        columns.add(
            new Hints.Column(
                random.ints(3, -2, problem.size() + 2).toArray(),
                random.ints(3, -1, 9).toArray(),
                column == 0 ? Double.NaN : random.nextGaussian()));
      }
      context.hint(new Hints(random.doubles(problem.size(), -50, 50).toArray(), -7, columns));
      context.offer(new int[problem.size()]);
      return StopReason.COMPLETED;
    }
  }
}
