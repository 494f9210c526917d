package dev.opthash.cli;

import dev.opthash.harness.Evaluation;
import dev.opthash.harness.Recording;
import dev.opthash.harness.SimulatedQueries;
import dev.opthash.harness.internal.Text;
import dev.opthash.learn.Learner;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description = "Generate a stream, learn from its start, count the rest, and print the errors.",
    footer = {"%nExample:", "  opthash demo"})
final class DemoCommand implements Action {
  @Option(names = "--seed", paramLabel = "S", description = "The stream's seed (default: 0).")
  long seed;

  @Override
  public void run(Console console) {
    Recording stream = new Recording(List.of());
    SimulatedQueries.generate(0.05, seed, (day, text) -> stream.add(text, 1));
    console.println(
        "A simulated log of "
            + Text.number(stream.rows())
            + " search queries. opthash learns from the first tenth.\n");
    console.flush();
    console.println(
        EvaluateCommand.table(
            Evaluation.run(stream, stream.rows() / 10, List.of(4_000L, 120_000L), new Learner())));
  }
}
