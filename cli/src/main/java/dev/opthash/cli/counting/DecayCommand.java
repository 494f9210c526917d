package dev.opthash.cli.counting;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.output.Console;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.sketch.Sketch;
import dev.opthash.solver.internal.BadArgumentException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "decay",
    sortOptions = false,
    description = "Multiply a sketch's counts, so that it follows recent traffic.",
    footer = {
      "%nOn any error the sketch stays as it was. The adaptive mode cannot decay.",
      "%nExample, for a half-life of one day:",
      "  opthash decay pages.sketch --factor 0.5",
      "  opthash update pages.sketch today.txt"
    })
public final class DecayCommand implements Action {
  @Parameters(paramLabel = "SKETCH", description = "The sketch to change.")
  Path file = Path.of("");

  @Option(
      names = "--factor",
      required = true,
      paramLabel = "F",
      description = "From 0, which empties the sketch, to 1.")
  double factor;

  @Override
  public void run(Console console) {
    if (!(factor >= 0 && factor <= 1)) {
      throw new BadArgumentException("--factor must be from 0 to 1, not " + factor);
    }
    SketchLock.change(console, file, List.of(), this::decay);
  }

  private List<String> decay(Sketch sketch) {
    long before = sketch.total();
    try {
      sketch.decay(factor);
    } catch (BadArgumentException refused) {
      throw new InputException(file + ": " + refused.getMessage());
    }
    return List.of(
        "The total was " + Text.whole(before) + ", and is now " + Text.whole(sketch.total()) + ".");
  }
}
