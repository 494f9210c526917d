package dev.opthash.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opthash.solver.Centre;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Stage;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.Milp;
import dev.opthash.solver.milp.MilpBackend;
import dev.opthash.solver.milp.MilpModel;
import dev.opthash.solver.milp.internal.ColumnSources;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;

/** The formulation {@code columns}: its exports, its hints, and lists that prove nothing. */
class ColumnsTest {
  private static final SolveOptions COLUMNS =
      SolveOptions.defaults()
          .withFormulation(Formulation.COLUMNS)
          .withThreads(1)
          .withTimeLimit(Duration.ofMinutes(1));

  private static Problem uniform(int keys, int buckets) {
    Random random = new Random(keys);
    return Problem.builder(random.longs(keys, 1, 4).toArray())
        .features(
            Stream.generate(() -> random.doubles(2, 0, 10).toArray())
                .limit(keys)
                .toArray(double[][]::new))
        .buckets(buckets)
        .lambda(0.5)
        .build();
  }

  private static String firstComment(Milp milp) throws IOException {
    StringBuilder text = new StringBuilder();
    milp.writeLp(text);
    return text.toString().lines().findFirst().orElseThrow();
  }

  @Example
  void aCompleteExportSaysSoAndHoldsTheOptimum() throws IOException {
    for (long seed = 0; seed < 6; seed++) {
      Fractional given = Fractional.of(seed);
      Milp milp = Milp.of(given.problem(), Formulation.COLUMNS);

      assertThat(firstComment(milp)).contains("the optimum of this file is the problem's");
      assertThat(cheapestCover(milp.model()) * milp.objectiveUnit())
          .isCloseTo(given.optimum(), withinPercentage(1e-6));
    }
  }

  /** Solves a small model of binary variables with rows that have no negative coefficient. */
  private static double cheapestCover(MilpModel model) {
    double[][] columns = new double[model.variables()][model.rows()];
    for (int row = 0; row < model.rows(); row++) {
      for (int term = model.rowStart(row); term < model.rowStart(row + 1); term++) {
        columns[model.variable(term)][row] = model.coefficient(term);
      }
    }
    return cheapestCover(model, columns, new double[model.rows()], new boolean[columns.length]);
  }

  private static double cheapestCover(
      MilpModel model, double[][] columns, double[] activity, boolean[] barred) {
    if (IntStream.range(0, activity.length).anyMatch(row -> activity[row] > model.rowUpper(row))) {
      return Double.POSITIVE_INFINITY;
    }
    int open =
        IntStream.range(0, activity.length)
            .filter(row -> activity[row] < model.rowLower(row))
            .findFirst()
            .orElse(-1);
    if (open < 0) {
      return 0;
    }
    double least = Double.POSITIVE_INFINITY;
    boolean[] tried = barred.clone();
    for (int variable = 0; variable < columns.length; variable++) {
      double[] column = columns[variable];
      if (column[open] > 0 && !tried[variable]) {
        tried[variable] = true;
        double[] more =
            IntStream.range(0, column.length)
                .mapToDouble(row -> activity[row] + column[row])
                .toArray();
        least = Math.min(least, model.cost(variable) + cheapestCover(model, columns, more, tried));
      }
    }
    return least;
  }

  @Example
  void anExportOfSomeBucketsSaysThatItsOptimumMayBeTooHigh() throws IOException {
    assertThat(firstComment(Milp.of(medians(30), Formulation.COLUMNS))).contains("may be above");
  }

  private static Problem medians(int keys) {
    return Problem.builder(new Random(1).longs(keys, 1, 1000).toArray())
        .buckets(4)
        .centre(Centre.MEDIAN)
        .build();
  }

  @Example
  void withNoPricesAListOfRunsBettersTheSchemeAndGivesNoBound() {
    Problem problem = medians(40);
    double optimum = Solvers.chain("dp").solve(problem).objective();

    Solution solution = Solvers.chain("highs").solve(problem, COLUMNS);

    assertThat(solution.objective()).isEqualTo(optimum);
    assertThat(solution.lowerBound()).isZero();
    assertThat(solution.stages().get(0).statistics()).containsEntry("completeLists", 0L);
    assertThat(solution.stages().get(0).note()).contains("gives no bound");
  }

  @Example
  void withNoPricesAListOfAllSubsetsProves() {
    Problem problem = medians(9);

    Solution solution = Solvers.chain("highs").solve(problem, COLUMNS);

    assertThat(Verdict.of(problem, solution, Exhaustive.optimum(problem)))
        .isEqualTo(new Verdict(List.of(), true));
  }

  @Example
  void aBucketOfAbsurdCostDoesNotReachTheLibrary() {
    Problem problem =
        Problem.builder(2, 3, 0, 1)
            .features(new double[][] {{1.7e18}, {0}, {0}, {1.7e18}})
            .buckets(4)
            .lambda(0.9)
            .centre(Centre.MEDIAN)
            .build();
    Solution solution = Solvers.chain("scip").solve(problem, COLUMNS);
    assertThat(Verdict.of(problem, solution, 0)).isEqualTo(new Verdict(List.of(), true));
  }

  @Example
  void aLibraryCannotTellTheChainItsBoundOnAList() {
    AtomicInteger calls = new AtomicInteger();
    MilpBackend boastful =
        new FakeLibrary(
            search -> {
              calls.incrementAndGet();
              search.context().bound(Double.MAX_VALUE);
              return StopReason.TIME_LIMIT;
            });
    for (long seed = 0; seed < 8; seed++) {
      Fractional given = Fractional.of(seed);
      Solution solution =
          Solvers.of(boastful)
              .solve(
                  given.problem(), COLUMNS.withWarmStart(given.problem().scheme(given.runnerUp())));
      assertThat(Verdict.of(given.problem(), solution, given.optimum()).faults()).isEmpty();
    }
    assertThat(calls).hasPositiveValue();
  }

  /** It lists at most one bucket beside those that the ascent uses. */
  @Example
  void aListThatWasCutShortClaimsNoMoreThanATrueBound() {
    for (long seed = 0; seed < 5; seed++) {
      Fractional given = Fractional.of(seed);
      Problem problem = given.problem();
      assertThat(ColumnSources.best(problem).list(problem, Optional.empty(), 1).unlisted())
          .isBetween(0.5 * given.optimum(), given.optimum());
    }
  }

  @Example
  void aLaterStageStartsFromThePricesOfAnEarlierOne() {
    Problem problem = uniform(250, 60);
    SolveOptions options =
        COLUMNS.withWarmStart(Solvers.chain("dp,bcd").solve(problem, COLUMNS).scheme());

    List<Stage> stages = Solvers.chain("bound,bound").solve(problem, options).stages();

    assertThat(stages.get(1).statistics().get("rounds"))
        .as("%s", stages)
        .isLessThan(stages.get(0).statistics().get("rounds") / 3);
  }

  @Example
  void eachLibraryProvesAHundredKeysWithNoFormulationNamed() {
    Problem problem = uniform(100, 25);
    SolveOptions options = SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(1));
    double optimum = Solvers.chain("dp,bcd,colgen").solve(problem, options).objective();

    for (String library : List.of("highs", "scip", "cpsat", "ojalgo")) {
      Solution solution = Solvers.chain("dp", "bcd", library).solve(problem, options);

      assertThat(solution.status()).as("%s", solution).isEqualTo(Status.OPTIMAL);
      assertThat(solution.objective()).isCloseTo(optimum, withinPercentage(1e-3));
    }
  }
}
