package dev.opthash.benchmarks;

import dev.opthash.sketch.CountTable;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.runner.RunnerException;

/** The rows of packed tables. */
final class TableTargets {
  private TableTargets() {}

  /** Measures the gcide pairs, and each of these files of one key a line. */
  static void measure(Results results, List<Path> streams) throws RunnerException {
    System.clearProperty(Data.TABLE_STREAM);
    stream(results, "gcide");
    for (Path file : streams) {
      System.setProperty(Data.TABLE_STREAM, file.toString());
      stream(results, String.valueOf(file.getFileName()));
    }
    ToDoubleFunction<String> seconds = Jmh.seconds(ManyKeys.class, "pack", 1, 3, "2g");
    results.longer(
        "pack 20 million keys, 2 GB heap",
        seconds.applyAsDouble("pack 20000000"),
        "2 million",
        seconds.applyAsDouble("pack 2000000"),
        "s",
        12);
  }

  private static void stream(Results results, String name) throws RunnerException {
    Totals totals = Totals.of(Data.tableStream());
    CountTable table = totals.ours(1);
    double kilobytes = (double) table.info().bytes() / 1e3;
    results.larger(
        name + ", exact table", kilobytes, "entropy", totals.entropyBytes() / 1e3, "KB", 1.15);
    results.larger(
        name + ", exact table",
        kilobytes,
        "Sux4J",
        (double) totals.sux4j().numBits() / 8e3,
        "KB",
        1);

    ToDoubleFunction<String> builds = Jmh.seconds(Tables.class, ".*Build", 3, 5, "3g");
    results.faster(
        name + ", build",
        builds.applyAsDouble("ourBuild"),
        "Sux4J",
        builds.applyAsDouble("sux4jBuild"),
        "s",
        1);

    ToDoubleFunction<String> seconds = Jmh.seconds(Tables.class, ".*Lookup", 5, 9, "3g");
    double perKey = 1e9 / Tables.rounds(totals) / totals.keys().length;
    double theirs = perKey * seconds.applyAsDouble("sux4jLookup");
    results.faster(
        name + ", lookup", perKey * seconds.applyAsDouble("ourLookup"), "Sux4J", theirs, "ns", 1.5);
    results.faster(
        name + ", lookup with 8 check bits",
        perKey * seconds.applyAsDouble("checkedLookup"),
        "Sux4J, with none",
        theirs,
        "ns",
        0);

    long bytes = Allocation.bytes(totals.ours(1 / 256.0), totals.keys());
    results.fact(
        name + ", lookups of every key type", bytes + " bytes allocated", "none", bytes == 0);
  }
}
