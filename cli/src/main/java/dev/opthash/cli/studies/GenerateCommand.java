package dev.opthash.cli.studies;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.opthash.cli.command.Action;
import dev.opthash.cli.output.Console;
import dev.opthash.cli.output.ForceFlag;
import dev.opthash.cli.output.ProgressDisplay;
import dev.opthash.cli.output.Saver;
import dev.opthash.harness.SimulatedQueries;
import dev.opthash.harness.SyntheticGroups;
import dev.opthash.learn.Prefix;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    sortOptions = false,
    description = "Write the paper's synthetic groups, or a simulated query log.",
    footer = {
      "%ngroups is the prefix as a table: key,count,x1,x2. With --stream it is every",
      "arrival: period,key,x1,x2. queries is a simulated 90-day log: day,key. A name",
      "ending in .tsv gets tabs, .txt gets the keys alone, and .gz is compressed.",
      "%nExamples:",
      "  opthash generate groups --groups 6 -o groups.csv",
      "  opthash generate queries --scale 0.1 -o simulated.csv.gz"
    })
public final class GenerateCommand implements Action {
  enum Kind {
    GROUPS,
    QUERIES
  }

  @Parameters(paramLabel = "groups|queries", description = "What to generate.")
  Kind kind = Kind.GROUPS;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The file to write (default: standard output).")
  Path output = Path.of("-");

  @Mixin ForceFlag force;

  @Option(names = "--seed", paramLabel = "S", description = "The seed (default: 0).")
  long seed;

  @Option(
      names = "--groups",
      paramLabel = "G",
      description = "groups: their number (default: ${DEFAULT-VALUE}).")
  int groups = 6;

  @Option(
      names = "--seen",
      paramLabel = "SHARE",
      description =
          "groups: the share of keys that may be in the prefix (default: ${DEFAULT-VALUE}).")
  double seen = 0.5;

  @Option(names = "--stream", description = "groups: write every arrival, also after the prefix.")
  boolean stream;

  @Option(
      names = "--scale",
      paramLabel = "SHARE",
      description = "queries: the share of the full 21 million (default: ${DEFAULT-VALUE}).")
  double scale = 0.05;

  @Override
  public void run(Console console) {
    force.check(output, GeneratedFile.KIND);
    GeneratedFormat format = GeneratedFormat.of(output);
    Consumer<CsvWriter> rows =
        switch (kind) {
          case GROUPS -> csv -> groups(csv, format.keysOnly());
          case QUERIES -> csv -> queries(console, csv, format.keysOnly());
        };
    Saver.save(console, output, out -> format.write(out, rows));
  }

  private void queries(Console console, CsvWriter csv, boolean keysOnly) {
    if (!keysOnly) {
      csv.writeRecord("day", "key");
    }
    try (ProgressDisplay bar = new ProgressDisplay(console, "Days", SimulatedQueries.DAYS)) {
      SimulatedQueries.generate(
          scale,
          seed,
          (day, text) -> {
            csv.writeRecord(keysOnly ? List.of(text) : List.of(Integer.toString(day), text));
            bar.update(day, "");
          });
    }
    console.note(
        "This log is simulated. Its totals and ranks follow the paper's figures for the AOL log.");
  }

  private void groups(CsvWriter csv, boolean keysOnly) {
    Prefix prefix = new Prefix(SyntheticGroups.FEATURES);
    if (!keysOnly) {
      csv.writeRecord(
          stream ? List.of("period", "key", "x1", "x2") : List.of("key", "count", "x1", "x2"));
    }
    SyntheticGroups.generate(
        groups,
        seen,
        seed,
        (inPrefix, group, key, features) -> {
          if (keysOnly && (inPrefix || stream)) {
            csv.writeRecord(key);
          } else if (stream) {
            csv.writeRecord(
                inPrefix ? "prefix" : "later",
                key,
                Double.toString(features[0]),
                Double.toString(features[1]));
          } else if (inPrefix) {
            prefix.add(key, 1, features);
          }
        });
    for (int key = 0; key < prefix.size(); key++) {
      csv.writeRecord(
          prefix.key(key),
          Long.toString(prefix.count(key)),
          Double.toString(prefix.features(key)[0]),
          Double.toString(prefix.features(key)[1]));
    }
  }
}
