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
    seconds("", opthash, "learn", "prefix.txt", "--memory", "120KB", "-o", "s.sketch");
    double[] counting =
        inTurns(
            5,
            "",
            new String[] {"awk", "{c[$0]++}", "pairs.txt"},
            new String[] {opthash, "update", "s.sketch", "pairs.txt"},
            new String[] {opthash, "learn", "pairs.txt", "--memory", "120KB", "-o", "all.sketch"});
    results.faster("opthash update, whole process", counting[1], "awk", counting[0], "s", 5);
    results.faster("opthash learn on all pairs", counting[2], "awk", counting[0], "s", 1);
    results.fact(
        "the same ten times over, in a 64 MB heap",
        Text.number(seconds("-Xmx64m", tenTimes(opthash, "s.sketch"))) + " s",
        "it ends well",
        true);
    String released = System.getProperty("opthash.released");
    if (released != null) {
      seconds("", opthash, "learn", "prefix.txt", "--memory", "120KB", "-o", "new.sketch");
      seconds("", released, "learn", "prefix.txt", "--memory", "120KB", "-o", "old.sketch");
      double[] both =
          inTurns(5, "", tenTimes(opthash, "new.sketch"), tenTimes(released, "old.sketch"));
      results.faster(
          "the same with the default heap", both[0], "the released command", both[1], "s", 1.5);
    }
    double[] listing =
        inTurns(
            5,
            "-Xmx64m",
            new String[] {opthash, "top", "pairs.txt"},
            sortIn("C"),
            sortIn("C.UTF-8"));
    results.faster(
        "opthash top, in a 64 MB heap", listing[0], "the sort pipeline in C", listing[1], "s", 5);
    results.faster("the same", listing[0], "in C.UTF-8", listing[2], "s", 5);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes =
        Path.of(System.getProperty("opthash.root"), "benchmarks", "target", "classes").toString();
    double[] starts =
        inTurns(
            15,
            "",
            new String[] {opthash, "query", "s.sketch", "of the"},
            new String[] {java, "-cp", classes, Empty.class.getName()});
    results.longer(
        "opthash query of one key",
        1e3 * starts[0],
        "an empty Java program",
        1e3 * starts[1],
        "ms",
        8);
    seconds("-Xlog:class+load:file=classes.log", opthash, "query", "s.sketch", "of the");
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

  private static String[] sortIn(String locale) {
    return new String[] {
      "env", "LC_ALL=" + locale, "sh", "-c", "sort pairs.txt | uniq -c | sort -rn | head"
    };
  }

  /**
   * The median of each command's runs. They take turns, so that a machine's drift hits all alike.
   */
  private double[] inTurns(int runs, String javaOptions, String[]... commands)
      throws IOException, InterruptedException {
    List<DescriptiveStatistics> times =
        Stream.generate(DescriptiveStatistics::new).limit(commands.length).toList();
    for (int run = 0; run < runs * commands.length; run++) {
      times
          .get(run % commands.length)
          .addValue(seconds(javaOptions, commands[run % commands.length]));
    }
    return times.stream().mapToDouble(each -> each.getPercentile(50)).toArray();
  }

  private static String[] tenTimes(String command, String sketch) {
    List<String> words = new ArrayList<>(List.of(command, "update", sketch));
    words.addAll(Collections.nCopies(10, "pairs.txt"));
    return words.toArray(String[]::new);
  }

  /** The time of one run, which must succeed. */
  private double seconds(String javaOptions, String... command)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("output").toFile());
    builder.environment().put("JAVA_OPTS", javaOptions);
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IOException(
          String.join(" ", command) + " failed: " + Files.readString(folder.resolve("output")));
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
