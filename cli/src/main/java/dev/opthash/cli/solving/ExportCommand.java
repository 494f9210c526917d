package dev.opthash.cli.solving;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.ForceFlag;
import dev.opthash.cli.output.Saver;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.milp.Milp;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Write the problem as a MILP, for Gurobi, CPLEX or another solver.",
    footer = {
      "%nThe variable z_i_j is 1 when key i is in bucket j. Keys are numbered from 0 by",
      "first appearance, and the objective is the one that 'opthash solve' reports.",
      "With --formulation columns, a variable is a listed bucket, and the file's first",
      "comment says whether its optimum is the problem's.",
      "MPS is in free format, as 'glpsol --freemps' reads it.",
      "%nExamples:",
      "  opthash export keys.csv --buckets 3 --lambda 0.5 -o model.lp",
      "  opthash export keys.csv --buckets 3 --formulation paper -o model.mps"
    })
public final class ExportCommand implements Action {
  @Parameters(paramLabel = "TABLE", description = "A table or a stream; - is standard input.")
  String table = "";

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "A name ending in .lp or .mps (free format). A device, a pipe or - gets LP.")
  Path output = Path.of("");

  @Mixin ForceFlag force;

  @Option(
      names = "--formulation",
      paramLabel = "F",
      description = "compact (the default), paper or columns.")
  Formulation formulation = Formulation.COMPACT;

  @Option(
      names = "--objective-scale",
      paramLabel = "X",
      description =
          "Multiply the objective by X (default: 1). A warning suggests one when the costs are too"
              + " small or too large for solvers.")
  double scale = 1;

  @Mixin ProblemFlags problemFlags;

  @Override
  public void run(Console console) {
    force.check(output, ModelFormat.KIND, table);
    ModelFormat format = ModelFormat.of(output);
    Milp milp =
        scaled(Milp.of(problemFlags.problem(problemFlags.read(console, table)), formulation));
    Saver.save(console, output, out -> format.write(milp, out));
    console.note(
        "Wrote "
            + output
            + ": "
            + Text.number(milp.model().variables())
            + " variables and "
            + Text.number(milp.model().rows())
            + " rows"
            + (format == ModelFormat.MPS ? ", in free-format MPS." : "."));
    if (scale != 1) {
      console.note("Divide the solver's objective by " + scale + " to get the problem's.");
    }
    milp.exportWarnings().forEach(warning -> console.note("Warning: " + warning));
  }

  private Milp scaled(Milp milp) {
    try {
      return milp.withExportScale(scale);
    } catch (BadArgumentException refused) {
      throw new BadArgumentException("--objective-scale: " + refused.getMessage());
    }
  }
}
