package dev.opthash.benchmarks;

import dev.opthash.harness.internal.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Times whole processes through the launcher, as a user runs them. */
final class WholeRuns {
  private final Path folder;
  private final String opthash = Path.of(System.getProperty("opthash.root"), "opthash").toString();

  /** Does nothing, so that its time is the JVM's own. */
  public static final class Empty {
    private Empty() {}

    public static void main(String[] args) {}
  }

  private WholeRuns(Path folder) {
    this.folder = folder;
  }

  static void measure(Results results) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("opthash-benchmarks");
    try {
      new WholeRuns(folder).rows(results);
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        files.forEach(file -> file.toFile().delete());
      }
      Files.delete(folder);
    }
  }

  private void rows(Results results) throws IOException, InterruptedException {
    List<String> pairs = List.of(Data.gcidePairs());
    Files.write(folder.resolve("pairs.txt"), pairs);
    Files.write(folder.resolve("prefix.txt"), pairs.subList(0, pairs.size() / 10));
    seconds(1, "", opthash, "learn", "prefix.txt", "--memory", "120KB", "-o", "s.sketch");
    double awk = seconds(3, "", "awk", "{c[$0]++}", "pairs.txt");
    results.faster(
        "opthash update, whole process",
        seconds(7, "", opthash, "update", "s.sketch", "pairs.txt"),
        "awk",
        awk,
        "s",
        5);
    results.fact(
        "the same ten times over, in a 64 MB heap",
        Text.number(seconds(1, "-Xmx64m", tenTimes(opthash, "s.sketch"))) + " s",
        "it ends well",
        true);
    String released = System.getProperty("opthash.released");
    if (released != null) {
      results.faster(
          "the same with the default heap",
          learnAndUpdate(opthash, "new.sketch"),
          "the released command",
          learnAndUpdate(released, "old.sketch"),
          "s",
          1.5);
    }
    results.faster(
        "opthash learn on all pairs",
        seconds(5, "", opthash, "learn", "pairs.txt", "--memory", "120KB", "-o", "all.sketch"),
        "awk",
        awk,
        "s",
        1);
    double top = seconds(7, "-Xmx64m", opthash, "top", "pairs.txt");
    for (String locale : List.of("C", "C.UTF-8")) {
      results.faster(
          "opthash top, in a 64 MB heap",
          top,
          "sort | uniq -c | sort -rn | head, in " + locale,
          seconds(
              3,
              "",
              "env",
              "LC_ALL=" + locale,
              "sh",
              "-c",
              "sort pairs.txt | uniq -c | sort -rn | head"),
          "s",
          5);
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes =
        Path.of(System.getProperty("opthash.root"), "benchmarks", "target", "classes").toString();
    results.longer(
        "opthash query of one key",
        1e3 * seconds(15, "", opthash, "query", "s.sketch", "of the"),
        "an empty Java program",
        1e3 * seconds(15, "", java, "-cp", classes, Empty.class.getName()),
        "ms",
        8);
    seconds(1, "-Xlog:class+load:file=classes.log", opthash, "query", "s.sketch", "of the");
    Pattern solver =
        Pattern.compile(
            "\\] (dev\\.opthash\\.(solver|dp|bounds|bcd|colgen|ortools|highs|ojalgo)|com\\.google\\.ortools|com\\.sun\\.jna|org\\.ojalgo)\\.");
    long loaded =
        Files.readAllLines(folder.resolve("classes.log")).stream()
            .filter(solver.asPredicate())
            // Every module throws this, and it only happens to live in solver-api.
            .filter(line -> !line.contains(".BadArgumentException "))
            .count();
    results.fact("solver classes that a query loads", Long.toString(loaded), "none", loaded == 0);
  }

  /** The time of the update alone, on a sketch that the same command has just learned. */
  private double learnAndUpdate(String command, String sketch)
      throws IOException, InterruptedException {
    seconds(1, "", command, "learn", "prefix.txt", "--memory", "120KB", "-o", sketch);
    return seconds(5, "", tenTimes(command, sketch));
  }

  private static String[] tenTimes(String command, String sketch) {
    List<String> words = new ArrayList<>(List.of(command, "update", sketch));
    words.addAll(Collections.nCopies(10, "pairs.txt"));
    return words.toArray(String[]::new);
  }

  /** The median of some runs, each of which must succeed. */
  private double seconds(int runs, String javaOptions, String... command)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("output").toFile());
    builder.environment().put("JAVA_OPTS", javaOptions);
    DescriptiveStatistics times = new DescriptiveStatistics();
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      if (builder.start().waitFor() != 0) {
        throw new IOException(
            String.join(" ", command) + " failed: " + Files.readString(folder.resolve("output")));
      }
      times.addValue((System.nanoTime() - start) / 1e9);
    }
    return times.getPercentile(50);
  }
}
