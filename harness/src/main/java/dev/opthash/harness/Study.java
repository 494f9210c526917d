package dev.opthash.harness;

import dev.opthash.harness.internal.Text;
import dev.opthash.harness.internal.TextTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Collects repeated measurements of several methods along one variable, and reports them. */
final class Study {
  private record Cell(String metric, String method, double x) {}

  private final String variable;
  private final Map<Cell, DescriptiveStatistics> cells = new LinkedHashMap<>();

  Study(String variable) {
    this.variable = variable;
  }

  /** One trial at one value of the variable. */
  interface Trial {
    void run(double x, long seed);
  }

  static List<Long> seeds(long first, int repeats) {
    return LongStream.range(0, repeats).mapToObj(repeat -> first + repeat).toList();
  }

  static void sweep(double[] values, List<Long> seeds, DoubleConsumer progress, Trial trial) {
    int done = 0;
    for (double x : values) {
      for (long seed : seeds) {
        trial.run(x, seed);
        progress.accept((double) ++done / values.length / seeds.size());
      }
    }
  }

  void add(String metric, String method, double x, double value) {
    cells
        .computeIfAbsent(new Cell(metric, method, x), cell -> new DescriptiveStatistics())
        .addValue(value);
  }

  /** The mean over all values of the variable. */
  double mean(String metric, String method) {
    return results().stream()
        .filter(result -> result.metric().equals(metric) && result.method().equals(method))
        .mapToDouble(Experiment.Measurement::mean)
        .average()
        .orElse(Double.NaN);
  }

  List<Experiment.Measurement> results() {
    return cells.entrySet().stream()
        .map(
            cell ->
                new Experiment.Measurement(
                    cell.getKey().metric(),
                    cell.getKey().method(),
                    cell.getKey().x(),
                    cell.getValue().getMean(),
                    cell.getValue().getStandardDeviation()))
        .toList();
  }

  Report<Experiment.Measurement> report(
      String title, String setting, List<String> verdict, List<Long> seeds) {
    List<Experiment.Measurement> results = results();
    Map<String, Chart> charts = new LinkedHashMap<>();
    for (Experiment.Measurement result : results) {
      Chart chart =
          charts.computeIfAbsent(
              result.metric(), metric -> new Chart(metric, variable, metric, false));
      results.forEach(any -> chart.declare(any.method(), Chart.Style.LINE));
      chart.add(result.method(), Chart.Style.LINE, result.x(), result.mean());
    }
    TextTable table =
        new TextTable(
            Stream.concat(
                    Stream.of(">" + variable, "Method"),
                    charts.keySet().stream().map(metric -> ">" + metric))
                .toArray(String[]::new));
    cells.keySet().stream()
        .map(cell -> new Cell("", cell.method(), cell.x()))
        .distinct()
        .forEach(
            row ->
                table.add(
                    Stream.concat(
                            Stream.of(Text.number(row.x()), row.method()),
                            charts.keySet().stream()
                                .map(metric -> text(new Cell(metric, row.method(), row.x()))))
                        .toArray(String[]::new)));
    Section section =
        new Section(
            "Results",
            setting + " Means and standard deviations over " + seeds.size() + " seeds.",
            List.copyOf(charts.values()),
            List.of(table),
            true);
    return new Report<>(title, verdict, List.of(section), results, results, seeds);
  }

  private String text(Cell cell) {
    DescriptiveStatistics values = cells.get(cell);
    return values == null
        ? "-"
        : Text.number(values.getMean()) + " ± " + Text.rough(values.getStandardDeviation());
  }
}
