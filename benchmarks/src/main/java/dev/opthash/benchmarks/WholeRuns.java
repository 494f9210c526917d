package dev.opthash.benchmarks;

import static dev.opthash.benchmarks.Processes.JAVA;
import static dev.opthash.benchmarks.Processes.OPTHASH;

import dev.opthash.harness.internal.report.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** Times whole processes through the launcher, as a user runs them. */
final class WholeRuns {
  /** Does nothing, so that its time is the JVM's own. */
  public static final class Empty {
    private Empty() {}

    public static void main(String[] args) {}
  }

  private WholeRuns() {}

  static void measure(Results results, Processes processes)
      throws IOException, InterruptedException {
    List<String> pairs = List.of(Data.gcidePairs());
    Files.write(processes.file("pairs.txt"), pairs);
    Files.write(processes.file("prefix.txt"), pairs.subList(0, pairs.size() / 10));
    processes.seconds("", OPTHASH, "learn", "prefix.txt", "--memory", "120KB", "-o", "s.sketch");
    double[] counting =
        processes.inTurns(
            5,
            "",
            new String[] {"awk", "{c[$0]++}", "pairs.txt"},
            new String[] {OPTHASH, "update", "s.sketch", "pairs.txt"},
            new String[] {OPTHASH, "learn", "pairs.txt", "--memory", "120KB", "-o", "all.sketch"});
    results.faster("opthash update, whole process", counting[1], "awk", counting[0], "s", 5);
    results.faster("opthash learn on all pairs", counting[2], "awk", counting[0], "s", 1);
    results.fact(
        "the same ten times over, in a 64 MB heap",
        Text.number(processes.seconds("-Xmx64m", tenTimes(OPTHASH, "s.sketch"))) + " s",
        "it ends well",
        true);
    String released = System.getProperty("opthash.released");
    if (released != null) {
      processes.seconds(
          "", OPTHASH, "learn", "prefix.txt", "--memory", "120KB", "-o", "new.sketch");
      processes.seconds(
          "", released, "learn", "prefix.txt", "--memory", "120KB", "-o", "old.sketch");
      double[] both =
          processes.inTurns(
              5, "", tenTimes(OPTHASH, "new.sketch"), tenTimes(released, "old.sketch"));
      results.faster(
          "the same with the default heap", both[0], "the released command", both[1], "s", 1.5);
    }
    double[] listing =
        processes.inTurns(
            5,
            "-Xmx64m",
            new String[] {OPTHASH, "top", "pairs.txt"},
            sortIn("C"),
            sortIn("C.UTF-8"));
    results.faster(
        "opthash top, in a 64 MB heap", listing[0], "the sort pipeline in C", listing[1], "s", 5);
    results.faster("the same", listing[0], "in C.UTF-8", listing[2], "s", 5);
    String classes =
        Path.of(System.getProperty("opthash.root"), "benchmarks", "target", "classes").toString();
    double[] starts =
        processes.inTurns(
            15,
            "",
            new String[] {OPTHASH, "query", "s.sketch", "of the"},
            new String[] {JAVA, "-cp", classes, Empty.class.getName()});
    results.longer(
        "opthash query of one key",
        1e3 * starts[0],
        "an empty Java program",
        1e3 * starts[1],
        "ms",
        8);
    processes.seconds("-Xlog:class+load:file=classes.log", OPTHASH, "query", "s.sketch", "of the");
    Pattern solver =
        Pattern.compile(
            "\\] (dev\\.opthash\\.(solver|dp|bounds|bcd|colgen|ortools|highs|ojalgo)|com\\.google\\.ortools|com\\.sun\\.jna|org\\.ojalgo)\\.");
    long loaded =
        Files.readAllLines(processes.file("classes.log")).stream()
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

  private static String[] tenTimes(String command, String sketch) {
    List<String> words = new ArrayList<>(List.of(command, "update", sketch));
    words.addAll(Collections.nCopies(10, "pairs.txt"));
    return words.toArray(String[]::new);
  }
}
