package dev.opthash.cli.counting;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.input.InputException;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.FileNames;
import dev.opthash.cli.output.ForceFlag;
import dev.opthash.cli.output.OutputChecks;
import dev.opthash.cli.output.OutputKind;
import dev.opthash.cli.output.Saver;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.SketchAccess;
import dev.opthash.solver.internal.BadArgumentException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "merge",
    description = "Add up sketches of one --memory and --top, or a sketch's shards.",
    footer = {
      "%nExamples:",
      "  opthash count east.txt --memory 120KB -o east.sketch",
      "  opthash count west.txt --memory 120KB -o west.sketch",
      "  opthash merge east.sketch west.sketch -o all.sketch",
      "  opthash merge week.sketch today.sketch --subtract old.sketch -o week.sketch"
    })
public final class MergeCommand implements Action {
  @Parameters(
      arity = "1..*",
      paramLabel = "SKETCH",
      description =
          "Sketches of one scheme, in any mode but adaptive. At most one may hold a prefix.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "The file to write, which may be one of those.")
  Path output = Path.of("");

  @Option(
      names = "--subtract",
      paramLabel = "SKETCH",
      description = "Take this linear sketch's counts away from the sum. May be repeated.")
  List<Path> subtracted = new ArrayList<>();

  @Mixin ForceFlag force;

  @Override
  public void run(Console console) {
    force.check(output, OutputKind.SKETCH);
    if (OutputChecks.isStream(output)) {
      // The output may be one of the inputs, since a file is replaced whole. But a descriptor that
      // leads to an input would be appended to, and that would ruin the input.
      OutputChecks.check(
          output,
          Stream.concat(files.stream(), subtracted.stream())
              .map(Path::toString)
              .toArray(String[]::new));
    }
    boolean addsToOutput = files.stream().anyMatch(file -> FileNames.sameFile(file, output));
    SketchLock.around(
        console, output, loader -> Saver.save(console, output, merged(loader).toBytes()));
    if (addsToOutput && files.size() > 1 && subtracted.isEmpty()) {
      console.note(
          "Warning: "
              + output
              + " is also an input, so the others were added to the counts that it held. If it held"
              + " theirs already, as after an earlier merge of *.sketch, they now count twice.");
    }
  }

  private Sketch merged(Function<Path, Sketch> loader) {
    Sketch sum = loader.apply(files.get(0));
    for (int at = 1; at < files.size(); at++) {
      Path file = files.get(at);
      if (files.subList(0, at).stream().anyMatch(earlier -> FileNames.sameFile(earlier, file))) {
        throw new InputException(file + ": it is named twice, and would be counted twice");
      }
      try {
        sum.merge(loader.apply(file));
      } catch (BadArgumentException | ArithmeticException refused) {
        throw new InputException(file + ": " + refused.getMessage());
      }
    }
    subtract(sum, loader);
    return sum;
  }

  private void subtract(Sketch sum, Function<Path, Sketch> loader) {
    for (int at = 0; at < subtracted.size(); at++) {
      checkCanSubtract(files.get(0), sum);
      Path file = subtracted.get(at);
      if (subtracted.subList(0, at).stream()
          .anyMatch(earlier -> FileNames.sameFile(earlier, file))) {
        throw new InputException(file + ": it is named twice, and would be taken away twice");
      }
      try {
        sum.subtract(loader.apply(file));
      } catch (BadArgumentException refused) {
        throw new InputException(file + ": " + refused.getMessage());
      }
    }
  }

  static void checkCanSubtract(Path file, Sketch sketch) {
    try {
      SketchAccess.tallyOf(sketch).checkLinear();
    } catch (BadArgumentException refused) {
      throw new InputException(
          file + ": " + refused.getMessage() + "; count or learn with --mode linear");
    }
  }
}
