package dev.opthash.harness.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who gets the credit, on made-up runs of one instance with a limit of 10 s. */
class ComparisonVerdictTest {
  private static final double NO_PROOF = 10;

  private final List<SolverRun> runs = new ArrayList<>();

  /** Adds a run for each time. One that takes the limit ends with the bound. */
  private void add(String library, long calls, double bound, double... times) {
    boolean control = library.equals("no-library");
    SolverConfiguration configuration =
        new SolverConfiguration("dp," + library, !control, null, Map.of());
    Map<String, Long> counted =
        control ? Map.of("libraryCalls", 0L) : Map.of("libraryCalls", calls, "models", calls);
    for (int seed = 0; seed < times.length; seed++) {
      boolean proved = times[seed] < NO_PROOF;
      SolveResult result =
          new SolveResult(
              proved ? RunOutcome.OPTIMAL : RunOutcome.FEASIBLE,
              100.0,
              proved ? 100 : bound,
              times[seed],
              false,
              "",
              List.of(new TracePoint("dp", 0.1, 100.0, 0)),
              Map.of(library, counted),
              null);
      runs.add(new SolverRun("keys", configuration, seed, result));
    }
  }

  private List<String> verdict() {
    return new ComparisonVerdict(MadeUpRuns.result(runs, Map.of())).sentences();
  }

  @Test
  void aLibraryWinsByMoreThanTheSpread() {
    add("highs", 2, 0, 1, 2, 3);
    add("no-library", 0, 0, 4.1, 4.2, 5);
    assertThat(verdict())
        .startsWith(
            "Best: dp,highs proved optimality in 3 of 3 runs, with a time to proof of 1.884 s.")
        .endsWith("dp,highs beat the control on keys.");
    assertThat(verdict().get(1)).as("dp found the scheme").startsWith("Tie");
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 3, 3.9", "2, 2, 2, 2.2"})
  void aLeadWithinTheSpreadOrATenthIsATie(
      double first, double second, double third, double control) {
    add("highs", 2, 0, first, second, third);
    add("no-library", 0, 0, control, control, control);
    assertThat(verdict())
        .noneMatch(sentence -> sentence.startsWith("Best"))
        .contains("dp,highs tied with the control on keys.");
  }

  @Test
  void aLibraryThatWasNeverCalledWinsNothing() {
    add("highs", 0, 0, 1, 1, 1);
    add("no-library", 0, 0, 5, 5, 5);
    assertThat(verdict().get(0))
        .startsWith("No winner")
        .endsWith("but its library was never called.");
  }

  @Test
  void oneSeedHasNoSpread() {
    add("highs", 2, 0, 1);
    add("no-library", 0, 0, 5);
    assertThat(verdict().get(0)).startsWith("No winner").contains("one seed");
  }

  @Test
  void withNoProofTheGapsAreCompared() {
    add("highs", 2, 99, NO_PROOF, NO_PROOF);
    add("scip", 2, 90, NO_PROOF, NO_PROOF);
    add("no-library", 0, 95, NO_PROOF, NO_PROOF);
    assertThat(verdict())
        .contains("dp,highs beat the control on keys.", "dp,scip lost to the control on keys.");
  }

  @Test
  void theControlOfAutoIsWhatRanBeforeItsLibrary() {
    List<TracePoint> trace =
        Stream.of("dp", "bcd", "bcd", "highs", "bound")
            .map(stage -> new TracePoint(stage, 1, 1.0, 0))
            .toList();
    SolveResult result =
        new SolveResult(
            RunOutcome.FEASIBLE,
            1.0,
            0,
            1,
            false,
            "",
            trace,
            Map.of("highs", Map.of("models", 1L)),
            null);
    assertThat(
            new SolverRun("keys", new SolverConfiguration("auto", false, null, Map.of()), 0, result)
                .controlChain())
        .hasValue("dp,bcd,no-library");
    SolverConfiguration tuned =
        new SolverConfiguration("auto:restarts=2:highs.presolve=on", false, null, Map.of());
    assertThat(new SolverRun("keys", tuned, 0, result).controlChain())
        .hasValue("dp,bcd:bcd.restarts=2,no-library");
  }
}
