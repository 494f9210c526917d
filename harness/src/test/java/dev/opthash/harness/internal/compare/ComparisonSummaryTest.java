package dev.opthash.harness.internal.compare;

import static dev.opthash.harness.internal.compare.MadeUpRuns.run;
import static dev.opthash.harness.internal.compare.RunOutcome.CRASHED;
import static dev.opthash.harness.internal.compare.RunOutcome.FEASIBLE;
import static dev.opthash.harness.internal.compare.RunOutcome.OPTIMAL;
import static dev.opthash.harness.internal.compare.RunOutcome.SKIPPED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.opthash.harness.internal.compare.ComparisonSummary.Measure;
import dev.opthash.harness.internal.report.Fonts;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are worked out in the comments, with a limit of 10 s. */
class ComparisonSummaryTest {
  private static final List<SolverRun> RUNS =
      List.of(
          run("x", "a", 0, OPTIMAL, 1, 0.5, 100),
          run("x", "a", 1, OPTIMAL, 3, 1, 200, 2, 100),
          run("x", "b", 0, FEASIBLE, 4, 2, 125),
          run("x", "b", 1, CRASHED, 1),
          run("y", "a", 0, OPTIMAL, 7, 1, 40),
          run("y", "a", 1, FEASIBLE, 11, 4, 80, 10.5, 50),
          run("y", "b", 0, SKIPPED, 0),
          run("y", "b", 1, OPTIMAL, 10.4, 3, 40));

  private static void assertScore(
      ComparisonSummary.Row row, Measure measure, double mean, double spread) {
    assertThat(row.score(measure).mean()).isCloseTo(mean, within(1e-5));
    assertThat(row.score(measure).spread()).isCloseTo(spread, within(1e-5));
  }

  private static List<String> verdict(Map<String, Double> knownBest, SolverRun... runs) {
    return new ComparisonVerdict(MadeUpRuns.result(List.of(runs), knownBest)).sentences();
  }

  @Test
  void eachMeasureHasItsFormula() {
    List<ComparisonSummary.Row> rows = MadeUpRuns.result(RUNS, Map.of()).summary.rows();
    ComparisonSummary.Row a = rows.get(0);
    assertThat(List.of(a.proofs(), a.failures(), a.skipped())).containsExactly(3L, 0L, 0L);
    // (2 · 4 · 8 · 11)^(1/4) − 1. The seeds have √(2 · 8) − 1 and √(4 · 11) − 1.
    assertScore(a, Measure.SECONDS_TO_PROOF, 4.151019, 2.633250);
    // Only the last run has a gap, 1 − 40 / 50.
    assertScore(a, Measure.GAP_TO_BEST, 0.05, 0.1);
    // 0.5; 1 + 1 · 0.5; 1; and 4 + 6 · 0.5, since the scheme after the limit does not count.
    assertScore(a, Measure.PRIMAL_INTEGRAL, 2.5, 3.5);

    ComparisonSummary.Row b = rows.get(1);
    assertThat(List.of(b.proofs(), b.failures(), b.skipped())).containsExactly(1L, 1L, 1L);
    // A proof just after the limit counts no more than none.
    assertScore(b, Measure.SECONDS_TO_PROOF, 10, 0);
    // 0.2, 1, 1 and 0.
    assertScore(b, Measure.GAP_TO_BEST, 0.55, 0.1);
    // 2 + 8 · 0.2, although it ended after 4 s; 10; 10; and 3.
    assertScore(b, Measure.PRIMAL_INTEGRAL, 6.65, 0.3);
  }

  @Test
  void aKnownBestIsTheMarkForTheGaps() {
    ComparisonResult result = MadeUpRuns.result(RUNS, Map.of("x", 110.0, "y", 50.0));
    assertThat(result.statistics().gapToBest(RUNS.get(2))).isCloseTo(0.12, within(1e-12));
    assertThat(result.statistics().gapToBest(RUNS.get(0))).isCloseTo(-0.1, within(1e-12));
    assertThat(result.summary.of(Measure.PRIMAL_INTEGRAL, RUNS.get(0))).isEqualTo(0.5);
    assertThat(new ComparisonVerdict(result).sentences())
        .contains("NEW BEST on x: a with seed 0 found 100, which beats the known best, 110.");
  }

  @ParameterizedTest
  @CsvSource({
    "282.2514, 282.251, Best",
    "282.2506, 282.251, Best",
    "282.2522, 282.251, CONTRADICTION",
    "282.2498, 282.251, NEW BEST",
    "33049.4, 33049, Best",
    "11.4, 11, CONTRADICTION",
    "0, 0, Best"
  })
  void aKnownBestIsTakenAsRoundedInItsLastDigit(double proved, double known, String start) {
    assertThat(verdict(Map.of("x", known), run("x", "a", 0, OPTIMAL, 1, 1, proved)))
        .anyMatch(sentence -> sentence.startsWith(start))
        .filteredOn(sentence -> sentence.matches("(NEW BEST|CONTRADICTION).*"))
        .hasSize(start.equals("Best") ? 0 : 1);
  }

  @Test
  void aContradictedProofIsNoProof() {
    assertThat(verdict(Map.of("x", 90.0), run("x", "a", 0, OPTIMAL, 1, 1, 100)))
        .startsWith(
            "CONTRADICTION on x: the bound of a, 100, is above the known best, 90.",
            "No solver proved optimality within the limit.");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 3, 3.5, 3.5, Tie",
    "1, 3, 4, 4, Best",
    "2, 2, 2.2, 2.2, Tie",
    "2, 2, 2.3, 2.3, Best",
    "2, 2, 2.5, 6, Tie"
  })
  void aLeadWithinEitherSpreadOrATenthIsATie(
      double first, double second, double otherFirst, double otherSecond, String word) {
    List<String> verdict =
        verdict(
            Map.of(),
            run("x", "a", 0, OPTIMAL, first, 1, 5),
            run("x", "a", 1, OPTIMAL, second, 1, 5),
            run("x", "b", 0, OPTIMAL, otherFirst, 1, 5),
            run("x", "b", 1, OPTIMAL, otherSecond, 1, 5));
    assertThat(verdict.get(0)).startsWith(word + ": a proved optimality in 2 of 2 runs");
  }

  @Test
  void aPartialSummaryLeavesOutTheInstanceThatSomeSolversHadNotFinished() {
    ComparisonResult result = MadeUpRuns.result(RUNS.subList(0, 7), Map.of());
    assertThat(result.summary.rows()).map(ComparisonSummary.Row::runs).containsExactly(2, 2);
    assertThat(ComparisonLayout.page(result).verdict().get(0))
        .startsWith("PARTIAL")
        .contains("7 of 8 runs");
  }

  @Test
  void thePageHasTheSummaryFirstAndTheRawStatisticsLast() {
    Fonts.assumePresent();
    String html = ComparisonLayout.page(MadeUpRuns.result(RUNS, Map.of())).toHtml();
    assertThat(
            Pattern.compile("<(h2|summary)>(.*?)<")
                .matcher(html)
                .results()
                .map(found -> found.group(2)))
        .startsWith("Summary", "Performance profiles")
        .containsSubsequence("x", "y")
        .endsWith("Environment", "Every run");
    assertThat(
            Pattern.compile(" id=\"(.*?)\"").matcher(html).results().map(found -> found.group(1)))
        .isNotEmpty()
        .doesNotHaveDuplicates();
    assertThat(html).contains("<svg", "shift of 1 s").doesNotContain("<img");
  }
}
