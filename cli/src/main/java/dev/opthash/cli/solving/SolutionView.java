package dev.opthash.cli.solving;

import dev.opthash.harness.internal.report.Chart;
import dev.opthash.harness.internal.report.Environment;
import dev.opthash.harness.internal.report.Page;
import dev.opthash.harness.internal.report.Section;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Progress;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.Stage;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.internal.LibraryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** A solution as text, as JSON fields and as a page. */
public final class SolutionView {
  private final Prefix keys;
  private final Problem problem;
  private final Optional<Double> startObjective;
  private final Solution solution;

  SolutionView(Prefix keys, Problem problem, Optional<Scheme> warmStart, Solution solution) {
    this.keys = keys;
    this.problem = problem;
    startObjective = warmStart.map(start -> problem.cost(start).objective());
    this.solution = solution;
  }

  String text() {
    String buckets = solution.status() == Status.NO_SOLUTION ? "" : schemeView().text();
    return summary() + buckets + "\n\n" + stages() + statistics(solution);
  }

  private SchemeView schemeView() {
    return new SchemeView(keys, problem, solution.scheme());
  }

  /** The page of a solution that has a scheme. */
  Page page(String file, List<Progress> trace, long seed) {
    Chart chart = new Chart("Objective and lower bound", Chart.XAxis.linear("Seconds"), "Cost");
    BiConsumer<Double, Double> objective =
        (seconds, value) -> chart.add("objective", Chart.Style.STEPS, seconds, value);
    BiConsumer<Double, Double> bound =
        (seconds, value) ->
            chart.add(
                "lower bound",
                Chart.Style.STEPS,
                seconds,
                value > 0 || solution.lowerBound() == 0 ? value : Double.NaN);
    for (Progress point : trace) {
      objective.accept(point.seconds(), point.objective());
      bound.accept(point.seconds(), point.lowerBound());
    }
    objective.accept(solution.seconds(), solution.objective());
    bound.accept(solution.seconds(), solution.lowerBound());
    Section search = Section.htmlOnly("Search", "", List.of(chart), List.of(stages()));
    return new SchemePage(schemeView())
        .page(file, summary(), List.of(search), new Environment("", List.of(), List.of(seed)));
  }

  private TextTable summary() {
    TextTable summary = TextTable.withoutHeadings();
    summary.add(
        "Problem",
        Text.number(problem.size())
            + " keys, "
            + Text.number(problem.buckets())
            + " buckets, lambda "
            + Text.number(problem.lambda())
            + variants(problem));
    SchemeView.addFeatures(summary, keys, problem);
    if (!solution.note().isEmpty()) {
      summary.add("Solver", solution.note());
    }
    summary.add("Status", solution.status() + " (" + Text.words(solution.stopReason()) + ")");
    startObjective.ifPresent(start -> summary.add("Start objective", Text.precise(start)));
    if (solution.status() != Status.NO_SOLUTION) {
      summary.add("Objective", Text.precise(solution.objective()));
      summary.add(
          "Lower bound",
          Text.precise(solution.lowerBound()) + " (gap " + Text.percent(solution.gap()) + ")");
      summary.add("Estimation error", Text.precise(solution.estimationError()));
      summary.add("Similarity error", Text.precise(solution.similarityError()));
      summary.add("Buckets used", Text.whole(solution.scheme().buckets()));
      summary.add("Bits", Text.precise(solution.bits()));
    }
    summary.add("Seconds", Text.seconds(solution.seconds()));
    solution
        .stages()
        .forEach(stage -> libraryWork(stage).ifPresent(work -> summary.add("Library", work)));
    return summary;
  }

  private TextTable stages() {
    TextTable stages = new TextTable("Stage", ">Objective", ">Lower bound", ">Seconds", "Stopped");
    for (Stage stage : solution.stages()) {
      stages.add(
          stage.solver(),
          Text.precise(stage.objective()),
          Text.precise(stage.lowerBound()),
          Text.seconds(stage.seconds()),
          Text.words(stage.stopReason()) + (stage.note().isEmpty() ? "" : ": " + stage.note()));
    }
    return stages;
  }

  /** What a MILP stage's library did, in a sentence. Empty for any other stage. */
  public static Optional<String> libraryWork(Stage stage) {
    Long calls = stage.statistics().get(LibraryStatistics.CALLS);
    if (calls == null) {
      return Optional.empty();
    }
    if (calls == 0) {
      return Optional.of(stage.solver() + " called no library");
    }
    return Optional.of(
        stage.solver()
            + " called its library "
            + (calls == 1 ? "once" : Text.whole(calls) + " times")
            + ", for "
            + Text.seconds(stage.statistics().getOrDefault(LibraryStatistics.MILLIS, 0L) / 1e3)
            + " s of the stage's "
            + Text.seconds(stage.seconds())
            + " s");
  }

  /** A line for each stage that counted anything, after a blank one. */
  private static String statistics(Solution solution) {
    TextTable table = new TextTable("Stage", "Statistics");
    for (Stage stage : solution.stages()) {
      if (!stage.statistics().isEmpty()) {
        table.add(stage.solver(), Text.amounts(stage.statistics()));
      }
    }
    return table.rows().isEmpty() ? "" : "\n\n" + table;
  }

  /** How the problem differs from the default, each after a comma. */
  static String variants(Problem problem) {
    return (problem.centre() == Centre.MEDIAN ? ", median centres" : "")
        + (problem.bitPrice() > 0 ? ", bit price " + Text.precise(problem.bitPrice()) : "")
        + (problem.bitsPerBucket() > 0
            ? ", " + Text.precise(problem.bitsPerBucket()) + " bits a bucket"
            : "");
  }

  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("status", solution.status());
    fields.put("stopReason", solution.stopReason());
    startObjective.ifPresent(start -> fields.put("startObjective", start));
    fields.put("objective", solution.objective());
    fields.put("estimationError", solution.estimationError());
    fields.put("similarityError", solution.similarityError());
    fields.put("features", keys.featureNames());
    fields.put(
        "bucketsUsed", solution.status() == Status.NO_SOLUTION ? 0 : solution.scheme().buckets());
    fields.put("bits", solution.bits());
    fields.put("lowerBound", solution.lowerBound());
    fields.put("gap", solution.gap());
    fields.put("seconds", solution.seconds());
    fields.put("note", solution.note());
    fields.put("stages", solution.stages().stream().map(SolutionView::fields).toList());
    fields.put(
        "assignment",
        solution.status() == Status.NO_SOLUTION ? new int[0] : solution.scheme().assignment());
    return fields;
  }

  private static Map<String, Object> fields(Stage stage) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("solver", stage.solver());
    fields.put("objective", stage.objective());
    fields.put("lowerBound", stage.lowerBound());
    fields.put("seconds", stage.seconds());
    fields.put("stopReason", stage.stopReason());
    fields.put("boundDropped", stage.boundDropped());
    fields.put("note", stage.note());
    fields.put("statistics", stage.statistics());
    return fields;
  }

  /** The backends that ran, written as a chain. */
  public static String chain(Solution solution) {
    return solution.stages().stream()
        .filter(stage -> stage.stopReason() != StopReason.SKIPPED)
        .map(Stage::solver)
        .collect(Collectors.joining(","));
  }

  /** The outcome in one sentence, for a command whose solve is only a step. */
  public static String oneLine(Solution solution) {
    return "Solved with "
        + chain(solution)
        + ": "
        + solution.status()
        + ", objective "
        + Text.number(solution.objective())
        + ", gap "
        + Text.percent(solution.gap())
        + ", "
        + Text.seconds(solution.seconds())
        + " s"
        + solution.stages().stream()
            .flatMap(stage -> libraryWork(stage).stream())
            .map(work -> "; " + work)
            .collect(Collectors.joining())
        + ".";
  }
}
