package dev.opthash.cli.solving;

import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;
import dev.opthash.learn.Prefix;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.milp.internal.PlainColumns;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What {@code solve} and {@code check} show of a scheme: its features and its buckets. */
final class SchemeView {
  /** More buckets than this would scroll the result off a terminal. */
  private static final int MAX_BUCKETS_ON_TERMINAL = 20;

  private static final int MAX_NAMED_FEATURES = 6;
  private static final int KEYS_SHOWN = 3;
  private static final int MAX_KEY_LENGTH = 20;

  /** One bucket, with its keys from the heaviest down. */
  @SuppressWarnings("ArrayRecordComponent")
  record Bucket(int number, int[] keys, double meanCount) {}

  final Prefix keys;
  final Problem problem;
  final Scheme scheme;

  SchemeView(Prefix keys, Problem problem, Scheme scheme) {
    this.keys = keys;
    this.problem = problem;
    this.scheme = scheme;
  }

  /** Adds a row with the features' names, or their number and the first few, if there are any. */
  static void addFeatures(TextTable summary, Prefix keys, Problem problem) {
    List<String> names = keys.featureNames();
    if (!names.isEmpty()) {
      String listed =
          names.size() <= MAX_NAMED_FEATURES
              ? String.join(", ", names)
              : Text.whole(names.size())
                  + ": "
                  + String.join(", ", names.subList(0, MAX_NAMED_FEATURES - 1))
                  + ", ...";
      summary.add("Features", listed + (problem.lambda() == 1 ? " (no weight at lambda 1)" : ""));
    }
  }

  /** The buckets, from the highest mean count down. */
  List<Bucket> buckets() {
    Map<Integer, List<Integer>> members =
        IntStream.range(0, scheme.size())
            .boxed()
            .sorted(Comparator.comparingLong(key -> -problem.count(key)))
            .collect(Collectors.groupingBy(scheme::bucketOf));
    return members.entrySet().stream()
        .map(
            bucket ->
                bucket(bucket.getKey(), bucket.getValue().stream().mapToInt(key -> key).toArray()))
        .sorted(
            Comparator.comparingDouble((Bucket bucket) -> -bucket.meanCount)
                .thenComparingInt(Bucket::number))
        .toList();
  }

  private Bucket bucket(int number, int[] members) {
    return new Bucket(
        number, members, IntStream.of(members).mapToDouble(problem::count).sum() / members.length);
  }

  /**
   * The table of the buckets after a blank line, or nothing if they are too many for a terminal.
   */
  String text() {
    return scheme.buckets() > MAX_BUCKETS_ON_TERMINAL
        ? ""
        : "\n\n" + table(buckets(), MAX_BUCKETS_ON_TERMINAL);
  }

  /** A row for each of the costliest buckets, up to a number of rows, in the order given. */
  TextTable table(List<Bucket> buckets, int maxRows) {
    double[] costs =
        buckets.stream().mapToDouble(bucket -> PlainColumns.cost(problem, bucket.keys)).toArray();
    double total = DoubleStream.of(costs).sum();
    TextTable table =
        new TextTable(">Bucket", ">Keys", ">Counts", ">Mean", ">Cost", "Heaviest keys");
    IntStream.range(0, costs.length)
        .boxed()
        .sorted(Comparator.comparingDouble(at -> -costs[at]))
        .limit(maxRows)
        .sorted()
        .forEach(at -> addRow(table, buckets.get(at), total == 0 ? 0 : costs[at] / total));
    return table;
  }

  private void addRow(TextTable table, Bucket bucket, double shareOfCost) {
    long most = problem.count(bucket.keys[0]);
    long least = problem.count(bucket.keys[bucket.keys.length - 1]);
    table.add(
        String.valueOf(bucket.number),
        Text.whole(bucket.keys.length),
        least == most ? Text.whole(most) : Text.whole(least) + " to " + Text.whole(most),
        Text.number(bucket.meanCount),
        Text.percent(shareOfCost),
        IntStream.of(bucket.keys)
            .limit(KEYS_SHOWN)
            .mapToObj(this::shortKey)
            .collect(Collectors.joining("; ")));
  }

  private String shortKey(int key) {
    String text = keys.key(key);
    return text.codePointCount(0, text.length()) <= MAX_KEY_LENGTH
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_KEY_LENGTH - 3)) + "...";
  }
}
