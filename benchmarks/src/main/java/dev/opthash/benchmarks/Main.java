package dev.opthash.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Runs the groups of benchmarks that are named, or all, and prints one table. */
public final class Main {
  private static final List<String> GROUPS =
      List.of(
          "sketch",
          "linear",
          "equal-error",
          "top",
          "classifier",
          "table",
          "dp",
          "bcd",
          "process",
          "logs");

  private Main() {}

  public static void main(String[] args) throws Exception {
    List<String> groups = new ArrayList<>();
    List<Path> streams = new ArrayList<>();
    List<Path> dailyTables = new ArrayList<>();
    for (Iterator<String> words = List.of(args).iterator(); words.hasNext(); ) {
      String word = words.next();
      if (GROUPS.contains(word)) {
        groups.add(word);
      } else if (word.equals("--stream") && words.hasNext()) {
        streams.add(Path.of(words.next()).toAbsolutePath());
      } else if (word.equals("--days") && words.hasNext()) {
        dailyTables.add(Path.of(words.next()));
      } else if (List.of("--gcide", "--longs", "--released").contains(word) && words.hasNext()) {
        System.setProperty(
            "opthash." + word.substring(2), Path.of(words.next()).toAbsolutePath().toString());
      } else {
        System.err.println(
            "usage: benchmarks/run [--gcide gcide.dict.dz] [--longs keys.txt.gz] [--stream"
                + " keys.txt.gz]... [--days views.tsv.gz]... [--released bin/opthash] "
                + GROUPS);
        System.exit(2);
      }
    }
    Results results = new Results();
    for (String group : groups.isEmpty() ? GROUPS : groups) {
      if (!List.of("bcd", "logs").contains(group) && !Files.exists(Data.gcideFile())) {
        System.err.println(
            group
                + " is skipped: "
                + Data.gcideFile()
                + " is missing. Install Debian's dict-gcide, or give --gcide.");
        continue;
      }
      System.err.println("Measuring " + group);
      try (Processes processes = new Processes()) {
        switch (group) {
          case "sketch" -> Targets.sketches(results);
          case "linear" -> LinearKeys.measure(results);
          case "equal-error" -> EqualError.measure(results);
          case "top" -> TopTargets.measure(results, streams, dailyTables);
          case "classifier" -> Targets.classifiers(results);
          case "table" -> TableTargets.measure(results, streams);
          case "dp" -> Targets.dp(results);
          case "bcd" -> Targets.bcd(results);
          case "logs" -> new LogRuns(results, processes).measure();
          default -> WholeRuns.measure(results, processes);
        }
      }
    }
    System.out.println(results);
  }
}
