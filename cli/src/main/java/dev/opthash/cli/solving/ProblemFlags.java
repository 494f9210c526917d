package dev.opthash.cli.solving;

import dev.opthash.cli.output.Console;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.Problem;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that turn a table into a problem. */
public final class ProblemFlags {
  @Option(names = "--buckets", required = true, paramLabel = "B", description = "The most buckets.")
  int buckets;

  @Mixin ObjectiveFlags objective;

  public Prefix read(Console console, String file) {
    TableFlags.checkBuckets(buckets);
    return objective.read(console, file);
  }

  public Problem problem(Prefix table) {
    return objective.problem(table, buckets);
  }
}
