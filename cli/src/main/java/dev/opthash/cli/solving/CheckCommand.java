package dev.opthash.cli.solving;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.ForceFlag;
import dev.opthash.cli.output.OutputChecks;
import dev.opthash.cli.output.Saver;
import dev.opthash.harness.internal.report.Environment;
import dev.opthash.harness.internal.report.Json;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.Cost;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.internal.BadArgumentException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Score a scheme from anywhere, or another solver's answer.",
    footer = {
      "%nA scheme is a table with the columns key and bucket. With --model, SCHEME is",
      "the solution file that CBC, HiGHS, SCIP or Gurobi wrote for that export. Give",
      "the same --lambda as to export. Nothing is solved.",
      "%nExamples:",
      "  opthash check keys.csv clusters.csv --lambda 0.5",
      "  opthash check keys.csv cbc.sol --model model.lp --lambda 0.5 -o scheme.csv"
    })
public final class CheckCommand implements Action {
  @Parameters(
      index = "0",
      paramLabel = "TABLE",
      description = "A table or a stream; - is standard input.")
  String table = "";

  @Parameters(index = "1", paramLabel = "SCHEME", description = "A scheme, or a solver's solution.")
  String answer = "";

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "The export that the solution is of.")
  @Nullable String model;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the scheme as CSV.")
  @Nullable Path output;

  @Mixin PageFlag report;
  @Mixin ForceFlag force;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Mixin ObjectiveFlags objective;

  @Override
  public void run(Console console) {
    String[] inputs =
        Stream.of(table, answer, model).filter(Objects::nonNull).toArray(String[]::new);
    if (Stream.of(inputs).filter("-"::equals).count() > 1) {
      throw new BadArgumentException("only one of the files can be standard input");
    }
    if (output != null) {
      force.check(output, SchemeFile.KIND, inputs);
    }
    boolean schemeOnStdout = output != null && OutputChecks.takesStandardOutput("-o", output, json);
    boolean pageOnStdout = report.prepare(force, json, output, inputs);
    Prefix keys = objective.read(console, table);
    Problem problem = objective.problem(keys, keys.size());
    Scheme scheme = problem.scheme(assignment(console, keys, problem));
    if (output != null) {
      Saver.save(console, output, SchemeFile.of(keys, scheme)::write);
    }
    SchemeView view = new SchemeView(keys, problem, scheme);
    TextTable summary = summary(keys, problem, scheme);
    if (schemeOnStdout || pageOnStdout) {
      console.note(summary + view.text());
    } else {
      console.println(json ? Json.of(fields(keys, problem, scheme)) : summary + view.text());
    }
    console.flush();
    report.write(
        console,
        () ->
            new SchemePage(view)
                .page(table, summary, List.of(), new Environment("", List.of(), List.of())));
  }

  private int[] assignment(Console console, Prefix keys, Problem problem) {
    if (model == null) {
      return SchemeFile.readOf(console, answer, keys).assignmentOf(keys, answer);
    }
    ExportedModel exported = ExportedModel.read(console, model);
    exported.checkIsOf(console, problem, table);
    return new SolutionDecoder(exported, problem, keys)
        .assignment(SolutionFile.read(console, answer));
  }

  private static TextTable summary(Prefix keys, Problem problem, Scheme scheme) {
    Cost cost = problem.cost(scheme);
    TextTable summary = TextTable.withoutHeadings();
    summary.add(
        "Problem",
        Text.number(problem.size())
            + " keys, lambda "
            + Text.number(problem.lambda())
            + SolutionView.variants(problem));
    SchemeView.addFeatures(summary, keys, problem);
    summary.add("Objective", Text.precise(cost.objective()));
    summary.add("Estimation error", Text.precise(cost.estimationError()));
    summary.add("Similarity error", Text.precise(cost.similarityError()));
    summary.add("Buckets used", Text.whole(scheme.buckets()));
    return summary;
  }

  private static Map<String, Object> fields(Prefix keys, Problem problem, Scheme scheme) {
    Cost cost = problem.cost(scheme);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("objective", cost.objective());
    fields.put("estimationError", cost.estimationError());
    fields.put("similarityError", cost.similarityError());
    fields.put("features", keys.featureNames());
    fields.put("bucketsUsed", scheme.buckets());
    return fields;
  }
}
