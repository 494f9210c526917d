package dev.opthash.cli.counting;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.command.Inputs;
import dev.opthash.cli.command.Units;
import dev.opthash.cli.input.InputOptions;
import dev.opthash.cli.input.Wanted;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.ForceFlag;
import dev.opthash.cli.output.OutputChecks;
import dev.opthash.cli.output.OutputKind;
import dev.opthash.cli.solving.FeatureFlags;
import dev.opthash.cli.solving.SchemeFile;
import dev.opthash.cli.solving.SolutionChecks;
import dev.opthash.cli.solving.SolutionView;
import dev.opthash.cli.solving.SolveMonitor;
import dev.opthash.cli.solving.TableFlags;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.SketchInfo;
import dev.opthash.solver.Solution;
import dev.opthash.solver.internal.BadArgumentException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
    description = "Learn a sketch from a stream's start, and count that start.",
    footer = {
      "%nExamples:",
      "  opthash learn monday.txt --memory 120KB -o pages.sketch",
      "  opthash learn counts.csv --scheme scheme.csv -o pages.sketch"
    })
public final class LearnCommand implements Action {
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

  @Mixin ForceFlag force;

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
      description =
          "For keys that are not stored: hybrid (the default), linear, static or adaptive.")
  Mode mode = Mode.HYBRID;

  @Mixin TopFlag top;
  @Mixin LearnerFlags learnerFlags;
  @Mixin FeatureFlags features;
  @Mixin InputOptions input;

  @Override
  public void run(Console console) {
    if (memory == null && scheme == null) {
      throw new BadArgumentException("learn needs --memory, as in --memory 120KB, or --scheme");
    }
    force.check(output, OutputKind.SKETCH, file, scheme == null ? file : scheme);
    // Standard output matters only if it takes the sketch, or if a native solver prints its log.
    if (OutputChecks.isStream(output) || console.isVerbose()) {
      console.divertSolverOutput();
    }
    TableFlags.checkLambda(learnerFlags.lambda);
    Learner learner = features.applyTo(learnerFlags.learner()).withMode(mode).withTop(top.keys);
    if (memory != null) {
      learner = learner.withMemory(memory);
    }
    SchemeFile saved = scheme == null ? null : SchemeFile.read(console, scheme);
    if (saved != null) {
      learner = learner.withScheme(saved.keys(), saved.scheme());
    }
    Prefix prefix =
        Inputs.prefix(console, file, input, new Wanted(true, learnerFlags.usesFeatures(), null));
    double lambda = learnerFlags.lambda;
    // A classifier reads the named features at any λ.
    boolean named = input.namesFeatures() && (lambda < 1 || !learnerFlags.hasClassifier());
    features.check(console, file, lambda < 1 ? features.features(prefix) : prefix, lambda, named);
    if (saved != null) {
      noteAbsentKeys(console, saved, prefix);
    }
    List<Solution> solved = new ArrayList<>();
    Sketch sketch;
    try (SolveMonitor monitor = new SolveMonitor(console, learnerFlags.options())) {
      sketch =
          learner
              .withOptions(monitor.options())
              .withListener(SolutionChecks.collecting(console, solved, ""))
              .learn(prefix);
    }
    byte[] bytes = sketch.toBytes();
    SketchLock.replace(console, output, bytes);
    SketchInfo info = sketch.info();
    if (info.storedKeys() == 0) {
      console.note("No table would pay under drift, so there was nothing to solve.");
    } else if (solved.isEmpty() && scheme == null) {
      console.note("Every stored key got its own counter, so there was nothing to solve.");
    }
    solved.forEach(solution -> console.note(SolutionView.oneLine(solution)));
    console.note(
        "Wrote "
            + output
            + ": "
            + Text.number(bytes.length)
            + " bytes, with "
            + contents(info, prefix.size()));
    SketchView.warnings(info).forEach(console::note);
  }

  private static String contents(SketchInfo info, int keys) {
    String summarised = Text.whole(info.summaryEntries());
    if (info.storedKeys() == 0) {
      return summarised + " of " + Text.number(keys) + " keys in the summary.";
    }
    return Text.number(info.storedKeys())
        + " of "
        + Text.number(keys)
        + " keys stored in "
        + Text.number(info.buckets())
        + " buckets"
        + (info.mode() == Mode.HYBRID ? ", and " + summarised + " more in the summary." : ".");
  }

  private void noteAbsentKeys(Console console, SchemeFile saved, Prefix prefix) {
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

  @Override
  public Optional<String> adviceOnExtraOperand() {
    return Optional.of("learn reads one file; for several, pipe them in and name it -.");
  }
}
