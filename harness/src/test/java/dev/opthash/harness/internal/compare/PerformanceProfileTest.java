package dev.opthash.harness.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.harness.internal.report.Chart;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PerformanceProfileTest {
  private static SolverRun run(String chain, long seed, RunOutcome outcome, double seconds) {
    return new SolverRun(
        "one",
        new SolverConfiguration(chain, false, null, Map.of()),
        seed,
        new SolveResult(outcome, 1.0, 1, seconds, false, "", List.of(), Map.of(), null));
  }

  @Test
  void aProfileRisesAtEachRatioToTheFastestAndLevelsOffAtTheShareSolved() {
    List<SolverRun> runs =
        List.of(
            run("a", 0, RunOutcome.OPTIMAL, 2), run("a", 1, RunOutcome.OPTIMAL, 30),
            run("b", 0, RunOutcome.FEASIBLE, 1), run("b", 1, RunOutcome.OPTIMAL, 10));
    Map<String, Chart.Series> series =
        new PerformanceProfile(runs, SolverRun::secondsToProof).chart("").series();
    assertThat(series.get("a").points())
        .containsExactly(
            new Chart.Point(1, 0),
            new Chart.Point(1, 50),
            new Chart.Point(3, 100),
            new Chart.Point(10, 100));
    assertThat(series.get("b").points())
        .containsExactly(new Chart.Point(1, 0), new Chart.Point(1, 50), new Chart.Point(10, 50));
  }
}
