package dev.opthash.cli;

import dev.opthash.cli.input.InputOptions;
import dev.opthash.harness.internal.Text;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.SketchInfo;
import dev.opthash.solver.Solution;
import dev.opthash.solver.Stage;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.BadArgumentException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "learn",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Learn a sketch from the start of a stream. It holds that prefix's counts.",
    footer = {
      "%nExamples:",
      "  opthash learn monday.txt --memory 120KB -o pages.sketch",
      "  opthash learn counts.csv --scheme scheme.csv -o pages.sketch"
    })
final class LearnCommand implements Action {
  @Parameters(
      paramLabel = "PREFIX",
      description = "One key a line, or a table; - is standard input.")
  String file = "";

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "SKETCH",
      description = "The file to write.")
  Path output = Path.of("");

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      converter = Units.Bytes.class,
      description = "The most bytes, such as 120KB. 1 KB is 1,000 bytes.")
  @Nullable Long memory;

  @Option(
      names = "--scheme",
      paramLabel = "FILE",
      description = "Use the keys and buckets that 'opthash solve -o' wrote.")
  @Nullable String scheme;

  @Option(
      names = "--mode",
      paramLabel = "M",
      description = "For keys that are not stored: hybrid (the default), static or adaptive.")
  Mode mode = Mode.HYBRID;

  @Mixin LearnerFlags learnerFlags;
  @Mixin InputOptions input;

  @Override
  public void run(Console console) {
    if (memory == null && scheme == null) {
      throw new BadArgumentException("learn needs --memory, as in --memory 120KB, or --scheme");
    }
    Storage.checkOutput(output, file, scheme == null ? file : scheme);
    if (Storage.isStream(output)) {
      console.shieldResults();
    }
    Learner learner = learnerFlags.learner().withMode(mode);
    if (memory != null) {
      learner = learner.withMemory(memory);
    }
    SchemeFile saved = scheme == null ? null : SchemeFile.read(console, scheme);
    if (saved != null) {
      learner = learner.withScheme(saved.keys(), saved.scheme());
    }
    Prefix prefix = Inputs.prefix(console, file, input, learnerFlags.usesFeatures());
    if (saved != null) {
      Set<String> absent = new HashSet<>(saved.keys());
      IntStream.range(0, prefix.size()).forEach(key -> absent.remove(prefix.key(key)));
      if (!absent.isEmpty()) {
        console.note(
            "Note: "
                + Text.whole(absent.size())
                + " of the scheme's "
                + Text.whole(saved.keys().size())
                + " keys are not in "
                + file
                + ", and start at 0.");
      }
    }
    List<Solution> solved = new ArrayList<>();
    Sketch sketch;
    try (SolveWatch watch = new SolveWatch(console, learnerFlags.solverFlags.options())) {
      sketch =
          learner
              .withOptions(watch.options())
              .withListener(
                  solution -> {
                    SolutionView.requireScheme(solution);
                    solved.add(solution);
                  })
              .learn(prefix);
    }
    byte[] bytes = sketch.toBytes();
    Storage.replace(console, output, bytes);
    SketchInfo info = sketch.info();
    if (solved.isEmpty() && scheme == null) {
      console.note("Every stored key got its own counter, so there was nothing to solve.");
    }
    solved.forEach(solution -> console.note(summary(solution)));
    console.note(
        "Wrote "
            + output
            + ": "
            + Text.number(bytes.length)
            + " bytes, with "
            + Text.number(info.storedKeys())
            + " of "
            + Text.number(prefix.size())
            + " keys stored in "
            + Text.number(info.buckets())
            + " buckets"
            + (mode == Mode.HYBRID
                ? ", and " + Text.whole(info.summaryEntries()) + " more in the summary."
                : "."));
    SketchView.warnings(info).forEach(console::note);
  }

  private static String summary(Solution solution) {
    String chain =
        solution.stages().stream()
            .filter(stage -> stage.stopReason() != StopReason.SKIPPED)
            .map(Stage::solver)
            .collect(Collectors.joining(","));
    return "Solved with "
        + chain
        + ": "
        + solution.status()
        + ", objective "
        + Text.number(solution.objective())
        + ", gap "
        + Text.percent(solution.gap())
        + ", "
        + Text.seconds(solution.seconds())
        + " s.";
  }
}
