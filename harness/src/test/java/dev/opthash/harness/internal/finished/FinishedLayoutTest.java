package dev.opthash.harness.internal.finished;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.harness.internal.evaluate.MeanErrors;
import dev.opthash.harness.internal.report.Chart;
import dev.opthash.harness.internal.report.Page;
import dev.opthash.learn.FinishedCounts;
import dev.opthash.learn.Packer;
import java.util.List;
import org.junit.jupiter.api.Test;

class FinishedLayoutTest {
  private static FinishedScore score(Contender who, long memory, double average, double weighted) {
    double absent = average == 0 ? 0.5 : 1;
    return new FinishedScore(who, memory, memory, "", new MeanErrors(average, weighted), absent, 1);
  }

  @Test
  void theVerdictSaysWhereTheTableLosesAndEachMetricHasAChart() {
    FinishedCounts counts = new FinishedCounts();
    counts.add("a");
    List<FinishedScore> scores =
        List.of(
            score(Contender.TABLE, 1000, 2, 9),
            score(Contender.GEOMETRIC_TABLE, 1000, 3, 50),
            score(Contender.SKETCH, 1000, 4, 8),
            score(Contender.TABLE, 2000, 0, 0),
            score(Contender.GEOMETRIC_TABLE, 2000, 0, 0),
            score(Contender.SKETCH, 2000, 1, 0));

    Page page =
        new FinishedLayout(scores, new Packer().pack(counts).info(), List.of()).page("s", 0);

    assertThat(page.verdict())
        .containsExactly(
            "At 1 KB: table wins in average error, 2 against 3 for geometric-table; sketch wins in"
                + " weighted error, 8 against 9 for table.",
            "At 2 KB: table wins in average error, 0 against 1 for sketch; table and sketch tie in"
                + " weighted error, at 0.",
            "Absent keys are not in these errors. Up to 1 KB the table spends nothing on them, and"
                + " they read as packed keys do.");
    assertThat(page.sections().get(0).charts())
        .map(chart -> chart.series().get("table").points().get(0))
        .containsExactly(new Chart.Point(1, 2), new Chart.Point(1, 9));
  }
}
