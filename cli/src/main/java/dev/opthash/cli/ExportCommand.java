package dev.opthash.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.harness.internal.Text;
import dev.opthash.solver.Formulation;
import dev.opthash.solver.milp.Milp;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Write the problem as a MILP, for Gurobi, CPLEX or any other solver.",
    footer = {
      "%nThe variable z_i_j is 1 when key i is in bucket j. Keys are numbered from 0 by",
      "first appearance, and the objective is the one that 'opthash solve' reports.",
      "%nExamples:",
      "  opthash export keys.csv --buckets 3 --lambda 0.5 -o model.lp",
      "  opthash export keys.csv --buckets 3 --formulation paper -o model.mps"
    })
final class ExportCommand implements Action {
  @Parameters(paramLabel = "TABLE", description = "A table or a stream; - is standard input.")
  String table = "";

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "A name ending in .lp or .mps; - writes LP to standard output.")
  Path output = Path.of("");

  @Option(
      names = "--formulation",
      paramLabel = "F",
      description = "compact (the default) or paper.")
  Formulation formulation = Formulation.COMPACT;

  @Mixin ProblemFlags problemFlags;

  @Override
  public void run(Console console) {
    String name = output.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".lp") && !name.endsWith(".mps") && !Storage.isStandard(output)) {
      throw new IllegalArgumentException(
          output + ": the name must end in .lp or .mps, which picks the format");
    }
    Storage.checkOutput(output, table);
    Milp milp = Milp.of(problemFlags.problem(problemFlags.read(console, table)), formulation);
    Storage.save(
        console,
        output,
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          if (name.endsWith(".mps")) {
            milp.writeMps(writer);
          } else {
            milp.writeLp(writer);
          }
          writer.flush();
        });
    console.note(
        "Wrote "
            + output
            + ": "
            + Text.number(milp.model().variables())
            + " variables and "
            + Text.number(milp.model().rows())
            + " rows.");
  }
}
