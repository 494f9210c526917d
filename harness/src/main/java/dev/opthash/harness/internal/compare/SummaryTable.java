package dev.opthash.harness.internal.compare;

import dev.opthash.harness.internal.compare.ComparisonSummary.Measure;
import dev.opthash.harness.internal.report.Section;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;
import dev.opthash.solver.SolveOptions;
import java.util.ArrayList;
import java.util.List;

/** A comparison's summary as a table, with the definitions that a reader needs. */
final class SummaryTable {
  private final ComparisonResult result;
  private final ComparisonSummary summary;

  SummaryTable(ComparisonResult result) {
    this.result = result;
    summary = result.summary;
  }

  Section section() {
    TextTable table =
        new TextTable(
            "Solver",
            ">Proofs",
            ">Time to proof (s)",
            ">Spread",
            ">Gap to best",
            ">Spread",
            ">Primal integral (s)",
            ">Spread",
            ">Failures",
            ">Skipped");
    for (ComparisonSummary.Row row : summary.rows()) {
      List<String> cells =
          new ArrayList<>(List.of(row.configuration().label(), row.proofs() + " of " + row.runs()));
      for (Measure measure : Measure.values()) {
        ComparisonSummary.Score score = row.score(measure);
        cells.add((leads(row, measure) ? "* " : "") + shown(measure, score.mean()));
        cells.add(result.plan.seeds() == 1 ? "-" : shown(measure, score.spread()));
      }
      cells.add(Text.whole(row.failures()));
      cells.add(Text.whole(row.skipped()));
      table.add(cells.toArray(String[]::new));
    }
    return Section.everywhere("Summary", remark(), List.of(), List.of(table));
  }

  private boolean leads(ComparisonSummary.Row row, Measure measure) {
    return summary.leaders(measure).contains(row)
        && (measure != Measure.SECONDS_TO_PROOF || row.proofs() > 0);
  }

  private static String shown(Measure measure, double value) {
    return measure == Measure.GAP_TO_BEST ? Text.gap(value) : Text.seconds(value);
  }

  private String remark() {
    SolveOptions options = result.plan.options();
    return "%s with %s, a limit of %s s%s and %s."
            .formatted(
                Text.counted(result.completeInstances().size(), "instance"),
                Text.counted(result.plan.seeds(), "seed"),
                Text.number(result.plan.limitSeconds()),
                options.gap() > 0 ? " or a gap of " + Text.gap(options.gap()) + "," : "",
                Text.counted(options.threads(), "thread"))
        + " The time to proof is a geometric mean with a shift of "
        + Text.number(ComparisonSummary.SHIFT_SECONDS)
        + " s, in which a run with no proof counts as the limit. The gap to best is the mean of 1 -"
        + " best / objective, in which a run with no scheme counts as 100%, and a new best as 0."
        + " The primal integral is"
        + " the mean area under that gap up to the limit. A spread is from the best seed's mean to"
        + " the worst's. A difference within the spread, or within a tenth, is a tie. A star marks"
        + " the least value and its ties, but no time of a solver that has no proof.";
  }
}
