package dev.opthash.harness;

import dev.opthash.harness.internal.data.RecordedStream;
import dev.opthash.harness.internal.evaluate.ErrorCharts;
import dev.opthash.harness.internal.evaluate.EstimatorScore;
import dev.opthash.harness.internal.evaluate.EvaluationPlan;
import dev.opthash.harness.internal.evaluate.EvaluationResult;
import dev.opthash.harness.internal.report.Chart;
import dev.opthash.harness.internal.report.Section;
import dev.opthash.learn.Learner;
import dev.opthash.solver.SolveOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;

/** The paper's evaluation on a search log, with a simulated log in place of AOL's. */
final class QueryLogStudy {
  private static final List<Long> BUDGETS = List.of(1_200L, 4_000L, 12_000L, 40_000L, 120_000L);

  private QueryLogStudy() {}

  /** Learns from the first day, and scores every estimator at the end of each day. */
  static Report<Evaluation.Score> run(Scale scale, long seed, DoubleConsumer progress) {
    RecordedStream log = new RecordedStream(List.of());
    SimulatedQueries.generate(
        scale.pick(0.001, 0.02, 1.0),
        seed,
        (day, text) -> {
          log.startPeriod(Integer.toString(day));
          log.add(text, 1);
        });
    EvaluationPlan plan =
        new EvaluationPlan(
            scale == Scale.TINY ? BUDGETS.subList(0, 1) : BUDGETS,
            new Learner().withOptions(SolveOptions.defaults().withSeed(seed)),
            seed,
            /* prefixRows= */ OptionalInt.empty(),
            /* paperAccounting= */ true,
            "");
    String size = scale.pick(", at a thousandth of its size", ", at a fiftieth of its size", "");
    EvaluationResult result = plan.run("a simulated 90-day query log" + size, log, progress);
    return Evaluation.report(
        new EvaluationResult(
            result.scores(), result.page().withSecondSection(afterDays(result.scores()))));
  }

  private static Section afterDays(List<EstimatorScore> scores) {
    List<Chart> charts = new ArrayList<>();
    for (int day : List.of(30, 70)) {
      charts.addAll(
          ErrorCharts.byMemory(
              scores, "after day " + day, score -> score.periods().get(day - 1).errors().all()));
    }
    return Section.htmlOnly(
        "Errors after days 30 and 70",
        "Over the queries of that day, as in the paper.",
        charts,
        List.of());
  }
}
