package dev.opthash.harness.internal.compare;

import dev.opthash.harness.internal.compare.ComparisonSummary.Measure;
import dev.opthash.harness.internal.report.Environment;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The JSON fields and CSV columns of a comparison, beside those of the public record of a run. */
public final class ComparisonFields {
  private ComparisonFields() {}

  /**
   * What it takes to repeat a run, and what else was measured in it.
   *
   * @param more goes before the parameters and statistics, whose columns differ from run to run
   */
  public static Map<String, Object> of(
      ComparisonResult result, SolverRun run, Map<String, Object> more) {
    Problem problem = result.problemOf(run);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("keys", problem.size());
    fields.put("features", problem.dimensions());
    fields.put("buckets", problem.buckets());
    fields.put("lambda", problem.lambda());
    fields.put("timeLimitSeconds", result.plan.limitSeconds());
    fields.put("threads", result.plan.options().threads());
    fields.put("knownBest", result.plan.knownBest().getOrDefault(run.instance(), Double.NaN));
    fields.put("primalIntegral", result.summary.of(Measure.PRIMAL_INTEGRAL, run));
    fields.put("schemeFile", run.schemeFile());
    fields.putAll(more);
    fields.put("parameters", result.parametersOf(run));
    fields.put("statistics", run.result().statistics());
    return fields;
  }

  /** What the other formats say once. A CSV has no other place for it than each row. */
  public static Map<String, Object> ofEveryCsvRow(ComparisonResult result) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("partial", result.isPartial());
    fields.put("opthash", Environment.version());
    fields.put("libraries", String.join("; ", result.environment().libraries()));
    fields.put("command", result.environment().command());
    return fields;
  }

  /** One object for each solver. */
  public static List<Map<String, Object>> summary(ComparisonResult result) {
    return result.summary.rows().stream().map(ComparisonFields::of).toList();
  }

  private static Map<String, Object> of(ComparisonSummary.Row row) {
    Formulation formulation = row.configuration().formulation();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("solver", row.configuration().chain());
    fields.put("formulation", formulation == null ? "" : Text.words(formulation));
    fields.put("runs", row.runs());
    fields.put("proofs", row.proofs());
    fields.put("secondsToProof", row.score(Measure.SECONDS_TO_PROOF));
    fields.put("gapToBest", row.score(Measure.GAP_TO_BEST));
    fields.put("primalIntegral", row.score(Measure.PRIMAL_INTEGRAL));
    fields.put("failures", row.failures());
    fields.put("skipped", row.skipped());
    return fields;
  }
}
