package dev.opthash.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags that belong to no one command, and the text of {@code opthash --help}. */
@Command(
    name = "opthash",
    description = "Solvers for the optimal hashing problem, and counting in a few kilobytes.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "%nExamples:",
      "  opthash demo",
      "  opthash solve keys.csv --buckets 10 --solver dp,bcd,highs",
      "  opthash pack words.txt -o words.table",
      "  opthash top access.log --field 7",
      "%nRun 'opthash COMMAND --help' for a command's options.",
      "Exit codes: 0 done, 2 bad usage or input, 1 anything else."
    })
final class RootFlags {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Option(
      names = "--verbose",
      scope = CommandLine.ScopeType.INHERIT,
      description =
          "Log the solvers' work on standard error, and show the stack trace of any failure.")
  boolean verbose;
}
