package dev.opthash.benchmarks;

import static dev.opthash.benchmarks.Processes.JAVA;
import static dev.opthash.benchmarks.Processes.OPTHASH;

import java.io.File;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Times {@code top} on logs of 500 MB beside DuckDB, which must print the same list. */
record LogRuns(Results results, Processes processes) {
  private static final String HEAP = "-Xmx128m";
  private static final int RUNS = 7;
  private static final double TARGET = 1.25;

  // With its columns given, DuckDB samples nothing and converts only what it needs.
  private static final String JSON =
      "read_ndjson('log', records = true, columns = {req: 'STRUCT(path VARCHAR)'})";
  private static final String ACCESS =
      Stream.of("ip ident usr day zone request status bytes referer agent".split(" ", -1))
          .map(column -> column + ": 'VARCHAR'")
          .collect(
              Collectors.joining(
                  ", ",
                  "read_csv('log', delim = ' ', quote = '\"', header = false, auto_detect = false,"
                      + " columns = {",
                  "})"));

  void measure() throws IOException, InterruptedException {
    Logs.json(processes.file("log"));
    besideDuckDb("JSON Lines, a nested key", "--key req.path", "req.path", JSON);
    Logs.jsonWithNewNames(processes.file("log"));
    besideDuckDb("the same, a new name on each line", "--key req.path", "req.path", JSON);
    Logs.access(processes.file("log"));
    besideDuckDb("an access log, by user agent", "--quoted --field 9", "agent", ACCESS);
    besideDuckDb("an access log, by path", "--field 7", "split_part(request, ' ', 2)", ACCESS);
    String released = System.getProperty("opthash.released");
    if (released != null) {
      double[] both =
          processes.inTurns(RUNS, HEAP, top(OPTHASH, "--field 7"), top(released, "--field 7"));
      results.faster("the same", both[0], "the released command", both[1], "s", 1);
    }
  }

  private void besideDuckDb(String work, String flags, String key, String table)
      throws IOException, InterruptedException {
    String[] ours = top(OPTHASH, flags);
    String[] theirs = {JAVA, "-cp", duckDbClassPath(), DuckDbTop.class.getName(), key, table};
    if (!processes.output(HEAP, ours).equals(processes.output("", theirs))) {
      throw new IllegalStateException("DuckDB lists other keys or counts for " + work);
    }
    double[] both = processes.inTurns(RUNS, HEAP, ours, theirs);
    results.faster("top of " + work, both[0], "DuckDB", both[1], "s", TARGET);
  }

  private static String[] top(String command, String flags) {
    return Stream.concat(Stream.of(command, "top", "log"), Stream.of(flags.split(" ", -1)))
        .toArray(String[]::new);
  }

  /** Other jars would only slow its start. */
  private static String duckDbClassPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> entry.contains("duckdb") || new File(entry).isDirectory())
        .collect(Collectors.joining(File.pathSeparator));
  }
}
