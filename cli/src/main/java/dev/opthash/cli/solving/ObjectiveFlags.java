package dev.opthash.cli.solving;

import dev.opthash.cli.output.Console;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.Problem;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how to read a table, and what a scheme of its keys costs. */
final class ObjectiveFlags {
  @Option(
      names = "--lambda",
      paramLabel = "L",
      description = "The weight of counts against features, from 0 to 1 (default: 1).")
  double lambda = 1;

  @Mixin TableFlags table;

  Prefix read(Console console, String file) {
    return table.read(console, file, lambda);
  }

  Problem problem(Prefix keys, int buckets) {
    return table.problem(keys, buckets, lambda);
  }
}
