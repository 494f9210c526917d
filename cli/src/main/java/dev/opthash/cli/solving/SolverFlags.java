package dev.opthash.cli.solving;

import dev.opthash.cli.command.Units;
import dev.opthash.solver.SolveOptions;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The limits and settings that every command passes on to solvers. */
public final class SolverFlags {
  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      converter = Units.Time.class,
      description = "The limit for a whole chain, such as 500ms or 5m (default: 10s).")
  @Nullable Duration timeLimit;

  @Option(
      names = "--threads",
      paramLabel = "T",
      description = "The most search threads (default: one a processor, up to 8).")
  @Nullable Integer threads;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of random choices (default: 0).")
  long seed;

  @Option(
      names = "--gap",
      paramLabel = "G",
      description = "Stop at this relative gap, such as 0.01 (default: 0).")
  double gap;

  @Option(
      names = "--param",
      paramLabel = "NAME=VALUE",
      description = "A parameter for every stage that takes it; 'opthash solvers' lists them.")
  Map<String, String> parameters = new LinkedHashMap<>();

  public SolveOptions options() {
    SolveOptions options = SolveOptions.defaults().withSeed(seed).withGap(gap);
    if (timeLimit != null) {
      options = options.withTimeLimit(timeLimit);
    }
    if (threads != null) {
      options = options.withThreads(threads);
    }
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      options = options.withParameter(parameter.getKey(), parameter.getValue());
    }
    return options;
  }
}
