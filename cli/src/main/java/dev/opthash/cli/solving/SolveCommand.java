package dev.opthash.cli.solving;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.ForceFlag;
import dev.opthash.cli.output.OutputChecks;
import dev.opthash.cli.output.Saver;
import dev.opthash.harness.internal.report.Json;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Progress;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solver;
import dev.opthash.solver.Status;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "solve",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Put keys into buckets, and bound how far that is from the best.",
    footer = {
      "%nCtrl-C prints the best scheme so far.",
      "%nExamples:",
      "  opthash solve counts.csv --buckets 10",
      "  opthash solve keys.csv --buckets 10 --lambda 0.5 --solver dp,bcd -o scheme.csv",
      "  opthash solve keys.csv --buckets 12 --lambda 0.5 --text-features --report b.html",
      "  opthash solve counts.csv --buckets 100 --centre median --bit-price 2"
    })
public final class SolveCommand implements Action {
  @Parameters(paramLabel = "TABLE", description = "A table or a stream; - is standard input.")
  String table = "";

  @Mixin ChainFlag chainFlag;

  @Option(
      names = "--formulation",
      paramLabel = "F",
      description =
          "The model for MILP backends: columns, compact or paper (default: the one that suits).")
  @Nullable Formulation formulation;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the scheme as CSV.")
  @Nullable Path output;

  @Mixin PageFlag report;
  @Mixin ForceFlag force;

  @Option(names = "--warm-start", paramLabel = "FILE", description = "Start from this scheme file.")
  @Nullable String warmStart;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Mixin SolverFlags solverFlags;
  @Mixin ProblemFlags problemFlags;

  @Override
  public void run(Console console) {
    if (output != null) {
      force.check(output, SchemeFile.KIND, table);
    }
    boolean schemeOnStdout = output != null && OutputChecks.takesStandardOutput("-o", output, json);
    boolean pageOnStdout =
        report.prepare(force, json, output, table, warmStart == null ? table : warmStart);
    console.divertSolverOutput();
    SolveOptions options =
        formulation == null
            ? solverFlags.options()
            : solverFlags.options().withFormulation(formulation);
    Solver solver = chainFlag.solver(options);
    Prefix keys = problemFlags.read(console, table);
    Problem problem = problemFlags.problem(keys);
    if (warmStart != null) {
      options = options.withWarmStart(warmScheme(console, warmStart, keys, problem));
    }
    Solution solution;
    List<Progress> trace;
    try (SolveMonitor monitor = new SolveMonitor(console, options)) {
      solution = solver.solve(problem, monitor.options());
      trace = monitor.trace();
    }
    new SolutionChecks(console).warnOfFailedStages(solution);
    if (output != null && solution.status() != Status.NO_SOLUTION) {
      Saver.save(console, output, SchemeFile.of(keys, solution.scheme())::write);
    }
    SolutionView view = new SolutionView(keys, problem, options.warmStart(), solution);
    if (schemeOnStdout || pageOnStdout) {
      console.note(view.text());
    } else {
      console.println(json ? Json.of(view.fields()) : view.text());
    }
    console.flush();
    SolutionChecks.requireScheme(solution);
    long seed = options.seed();
    report.write(console, () -> view.page(table, trace, seed));
  }

  /** The buckets of a saved scheme, matched to this problem's keys by name. */
  private static Scheme warmScheme(Console console, String file, Prefix keys, Problem problem) {
    Scheme scheme =
        Scheme.of(problem.counts(), SchemeFile.read(console, file).assignmentOf(keys, file));
    if (scheme.buckets() > problem.buckets()) {
      throw new InputException(
          file + ": it uses " + scheme.buckets() + " buckets, more than --buckets");
    }
    return scheme;
  }
}
