package dev.opthash.cli.studies;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.output.Bar;
import dev.opthash.cli.output.Console;
import dev.opthash.harness.Evaluation;
import dev.opthash.harness.Recording;
import dev.opthash.harness.SimulatedQueries;
import dev.opthash.harness.internal.Text;
import dev.opthash.harness.internal.TextTable;
import dev.opthash.learn.Learner;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description = "Generate a stream, learn from its start, count the rest, and print the errors.",
    footer = {"%nExample:", "  opthash demo"})
public final class DemoCommand implements Action {
  /** The estimators to show, by their names in an evaluation, with the title of each. */
  private static final Map<String, String> SHOWN =
      Map.of(
          "hybrid",
          "opthash",
          "count-min",
          "Count-Min",
          "space-saving",
          "Space-Saving",
          "datasketches",
          "DataSketches",
          "rap",
          "RAP");

  @Option(names = "--seed", paramLabel = "S", description = "The stream's seed (default: 0).")
  long seed;

  @Override
  public void run(Console console) {
    Recording stream = new Recording(List.of());
    SimulatedQueries.generate(0.02, seed, (day, text) -> stream.add(text, 1));
    console.println(
        "A simulated log of "
            + Text.whole(stream.rows())
            + " search queries. opthash learns from the first tenth,");
    console.println("then every sketch counts the stream in the same number of bytes.\n");
    console.flush();
    TextTable table = new TextTable(">Memory", "Sketch", ">Average error", ">Weighted error");
    try (Bar bar = new Bar(console, "Counting", 100)) {
      for (Evaluation.Score score :
          new Evaluation(List.of(4_000L, 120_000L))
              .withLearner(
                  new Learner().withSolver(Solvers.chain("dp,bcd")), SolveOptions.defaults())
              .withProgress(done -> bar.at((long) (100 * done), ""))
              .run("demo", stream)
              .results()) {
        String name = SHOWN.get(score.estimator());
        if (name != null) {
          table.add(
              Text.bytes(score.memory()),
              name,
              Text.number(score.averageError()),
              Text.number(score.weightedError()));
        }
      }
    }
    console.println(
        table + "\n\nThe weighted error weighs each key by its count. To try your own stream:");
    console.println("  opthash evaluate FILE --memory 4KB,120KB");
  }
}
