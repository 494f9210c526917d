package dev.opthash.harness;

import dev.opthash.harness.Experiment.Measurement;
import dev.opthash.harness.internal.report.Chart;
import dev.opthash.harness.internal.report.Page;
import dev.opthash.harness.internal.report.Section;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Collects repeated measurements of several methods along one variable, and reports them. */
final class Study {
  private record Cell(String metric, String method, double x) {}

  private record Row(String method, double x) {}

  private final Chart.XAxis variable;

  private final Map<Cell, DescriptiveStatistics> cells = new LinkedHashMap<>();

  /** Takes the title of a linear x axis, such as "Lambda". */
  Study(String variable) {
    this(Chart.XAxis.linear(variable));
  }

  Study(Chart.XAxis variable) {
    this.variable = variable;
  }

  /** One trial at one value of the variable. */
  interface Trial {
    void run(double x, long seed);
  }

  static List<Long> seeds(long first, int repeats) {
    return LongStream.range(0, repeats).mapToObj(repeat -> first + repeat).toList();
  }

  /** Runs a trial for each value with each seed, and reports the share that is done. */
  static void sweep(double[] values, List<Long> seeds, DoubleConsumer progress, Trial trial) {
    int done = 0;
    for (double x : values) {
      for (long seed : seeds) {
        trial.run(x, seed);
        progress.accept((double) ++done / values.length / seeds.size());
      }
    }
  }

  /** Records one repeat of a measurement. */
  void add(String metric, String method, double x, double value) {
    cells
        .computeIfAbsent(new Cell(metric, method, x), cell -> new DescriptiveStatistics())
        .addValue(value);
  }

  /** One method's values of one metric, along the variable. */
  List<Measurement> series(String metric, String method) {
    return measurements().stream()
        .filter(cell -> cell.metric().equals(metric) && cell.method().equals(method))
        .toList();
  }

  /** The mean over all values of the variable. */
  double mean(String metric, String method) {
    return series(metric, method).stream()
        .mapToDouble(Measurement::mean)
        .average()
        .orElse(Double.NaN);
  }

  List<Measurement> measurements() {
    return cells.entrySet().stream()
        .map(
            cell ->
                new Measurement(
                    cell.getKey().metric(),
                    cell.getKey().method(),
                    cell.getKey().x(),
                    cell.getValue().getMean(),
                    cell.getValue().getStandardDeviation()))
        .toList();
  }

  /**
   * The measurements, on a page with a chart for each metric and one table of them all.
   *
   * @param setup a sentence or two on how the study was run
   */
  Report<Measurement> report(String title, String setup, List<String> verdict, List<Long> seeds) {
    List<String> metrics = cells.keySet().stream().map(Cell::metric).distinct().toList();
    Section section =
        Section.everywhere(
            "Results",
            setup + " Means and standard deviations over " + seeds.size() + " seeds.",
            metrics.stream().map(this::chart).toList(),
            List.of(table(metrics)));
    return new Report<>(new Page(title, verdict, List.of(section), seeds), measurements());
  }

  private Chart chart(String metric) {
    Chart chart = new Chart(metric, variable, metric);
    // Every chart declares every method, so that a method has the same colour in all of them.
    cells.keySet().forEach(cell -> chart.declare(cell.method(), Chart.Style.LINE));
    measurements().stream()
        .filter(cell -> cell.metric().equals(metric))
        .forEach(cell -> chart.add(cell.method(), Chart.Style.LINE, cell.x(), cell.mean()));
    return chart;
  }

  private TextTable table(List<String> metrics) {
    List<String> headings = new ArrayList<>(List.of(">" + variable.title(), "Method"));
    metrics.forEach(metric -> headings.add(">" + metric));
    TextTable table = new TextTable(headings.toArray(String[]::new));
    for (Row row :
        cells.keySet().stream().map(cell -> new Row(cell.method(), cell.x())).distinct().toList()) {
      List<String> texts = new ArrayList<>(List.of(Text.number(row.x()), row.method()));
      metrics.forEach(metric -> texts.add(text(new Cell(metric, row.method(), row.x()))));
      table.add(texts.toArray(String[]::new));
    }
    return table;
  }

  private String text(Cell cell) {
    DescriptiveStatistics values = cells.get(cell);
    return values == null
        ? "-"
        : Text.number(values.getMean()) + " ± " + Text.rough(values.getStandardDeviation());
  }
}
