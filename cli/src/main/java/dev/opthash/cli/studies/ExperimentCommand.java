package dev.opthash.cli.studies;

import dev.opthash.cli.command.Action;
import dev.opthash.cli.command.Units;
import dev.opthash.cli.output.Console;
import dev.opthash.harness.Experiment;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.solver.internal.BadArgumentException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "experiment",
    sortOptions = false,
    description = "Run a study of the paper or of the solvers on generated input.",
    footer = {
      "%nNames:",
      "  1 or lambda        exact and heuristic solvers as lambda varies",
      "  2 or dp-vs-bcd     dynamic programming beside descent at lambda 1",
      "  3 or starts        descent from many starts",
      "  4 or seen-share    the share of keys seen in the prefix",
      "  5 or classifiers   the classifiers, on unseen keys",
      "  buckets            the learned buckets in feature space; needs --report",
      "  queries            errors by memory and by day, on a simulated query log",
      "  sizes              the largest problem that each exact backend proves",
      "  gaps               the gap that auto certifies on large instances",
      "  search             our search, the paper's and k-means++, as buckets multiply",
      "  libraries          the MILP libraries beside no-library, and on one model",
      "%nExample:",
      "  opthash experiment queries --report queries.html"
    })
public final class ExperimentCommand implements Action {
  /** The studies that also go by a number, from 1 in this order. */
  private static final List<Experiment> NUMBERED =
      List.of(
          Experiment.LAMBDA,
          Experiment.DP_VS_BCD,
          Experiment.STARTS,
          Experiment.SEEN_SHARE,
          Experiment.CLASSIFIERS);

  @Parameters(paramLabel = "NAME", description = "One of the names below.")
  String name = "";

  @Option(names = "--full", description = "Use the paper's sizes and repeats, which takes minutes.")
  boolean full;

  @Option(names = "--seed", paramLabel = "S", description = "The first seed (default: 0).")
  long seed;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      converter = Units.Time.class,
      description = "For sizes, gaps and libraries: the limit of each solve, such as 500ms or 1m.")
  @Nullable Duration timeLimit;

  @Mixin ReportFlags reportFlags;

  @Override
  public void run(Console console) {
    Map<String, Experiment> known = new LinkedHashMap<>();
    NUMBERED.forEach(experiment -> known.put(Integer.toString(known.size() + 1), experiment));
    Stream.of(Experiment.values())
        .forEach(experiment -> known.put(Text.words(experiment).replace(' ', '-'), experiment));
    Experiment experiment = known.get(name.toLowerCase(Locale.ROOT));
    if (experiment == null) {
      throw new BadArgumentException(
          "unknown experiment \""
              + name
              + "\"; the names are "
              + String.join(", ", known.keySet()));
    }
    reportFlags.prepare(console);
    reportFlags.publish(
        console,
        "Running",
        progress ->
            timeLimit == null
                ? experiment.run(full, seed, progress)
                : experiment.run(full, seed, timeLimit, progress));
  }
}
