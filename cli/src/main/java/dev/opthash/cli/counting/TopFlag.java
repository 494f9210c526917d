package dev.opthash.cli.counting;

import picocli.CommandLine.Option;

/** The flag of count and learn that makes a sketch keep names. */
final class TopFlag {
  @Option(
      names = "--top",
      paramLabel = "K",
      description = "Keep the names of the K heaviest keys, within the memory, for 'opthash top'.")
  int keys;
}
