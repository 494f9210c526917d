package dev.opthash.harness;

import dev.opthash.harness.internal.report.CsvSheet;
import dev.opthash.harness.internal.report.Page;
import java.util.List;
import java.util.Map;

/**
 * The outcome of a comparison, an evaluation or an experiment, as data and in four formats. It
 * never changes, and is safe to share between threads.
 *
 * @param <R> the type of its results
 */
public final class Report<R> {
  private final Page page;
  private final List<R> results;
  private final Map<String, ?> jsonFields;
  private final List<?> csvRows;

  /** A report whose CSV has one row for each result. */
  Report(Page page, List<R> results) {
    this(page, results, results, results);
  }

  /**
   * A report whose JSON and CSV have more fields than the results, which are released records and
   * so cannot gain components.
   */
  Report(Page page, List<R> results, List<?> jsonResults, List<?> csvRows) {
    this(page, results, Map.of("results", jsonResults), csvRows);
  }

  /** A report whose JSON has other fields beside its {@code results}. */
  Report(Page page, List<R> results, Map<String, ?> jsonFields, List<?> csvRows) {
    this.jsonFields = jsonFields;
    this.page = page;
    this.results = List.copyOf(results);
    this.csvRows = csvRows;
  }

  Page page() {
    return page;
  }

  /** The conclusion, a sentence at a time. */
  public List<String> verdict() {
    return page.verdict();
  }

  /** Everything that was measured. */
  public List<R> results() {
    return results;
  }

  /** The main tables and then the verdict, for a terminal. */
  public String toText() {
    return page.toText();
  }

  /**
   * One object with {@code title}, {@code verdict}, {@code results} and {@code environment}. That
   * of a comparison also has {@code summary} and {@code partial}.
   */
  public String toJson() {
    return page.toJson(jsonFields);
  }

  /**
   * The results for a spreadsheet. Text that it would run as a formula gets an apostrophe first.
   */
  public String toCsv() {
    return CsvSheet.of(csvRows);
  }

  /**
   * One page with charts, which opens with the verdict and needs no other file and no network.
   * Where this Java has no fonts or graphics, a sentence stands in for each chart.
   */
  public String toHtml() {
    return page.toHtml();
  }
}
