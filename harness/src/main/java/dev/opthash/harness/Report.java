package dev.opthash.harness;

import dev.opthash.harness.internal.Json;
import dev.opthash.harness.internal.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * The outcome of a comparison, an evaluation or an experiment, as data and in four formats.
 *
 * @param <R> the type of its results
 */
public final class Report<R> {
  private final String title;
  private final List<String> verdict;
  private final List<Section> sections;
  private final List<R> results;
  private final List<?> csvRows;
  private final List<Long> seeds;

  Report(
      String title,
      List<String> verdict,
      List<Section> sections,
      List<R> results,
      List<?> csvRows,
      List<Long> seeds) {
    this.title = title;
    this.verdict = List.copyOf(verdict);
    this.sections = List.copyOf(sections);
    this.results = List.copyOf(results);
    this.csvRows = csvRows;
    this.seeds = seeds;
  }

  /** The same with more sections after the first. */
  Report<R> with(List<Section> more) {
    List<Section> all = new ArrayList<>(sections);
    all.addAll(1, more);
    return new Report<>(title, verdict, all, results, csvRows, seeds);
  }

  /** The conclusion, a sentence at a time. */
  public List<String> verdict() {
    return verdict;
  }

  /** Everything that was measured. */
  public List<R> results() {
    return results;
  }

  /** The main tables and then the verdict, for a terminal. */
  public String toText() {
    StringJoiner text = new StringJoiner("\n\n").add(Text.printable(title));
    for (Section section : sections) {
      if (section.onTerminal()) {
        text.add(Text.wrapped(section.heading() + ". " + section.remark()));
        section.tables().forEach(table -> text.add(table.toString()));
      }
    }
    return text.add(verdict.stream().map(Text::wrapped).collect(Collectors.joining("\n")))
        .toString();
  }

  /** One object with {@code title}, {@code verdict}, {@code results} and {@code environment}. */
  public String toJson() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("title", title);
    fields.put("verdict", verdict);
    fields.put("results", results);
    fields.put("environment", Environment.facts(seeds));
    return Json.of(fields);
  }

  /**
   * The results for a spreadsheet. Text that it would run as a formula gets an apostrophe first.
   */
  public String toCsv() {
    return CsvSheet.of(csvRows);
  }

  /** One page with charts, which opens with the verdict and needs no other file and no network. */
  public String toHtml() {
    return HtmlPage.of(title, verdict, sections, Environment.facts(seeds));
  }
}
