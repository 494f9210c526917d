package dev.opthash.harness.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * What a report says, whatever format it is rendered in.
 *
 * @param verdict the conclusion, a sentence at a time
 * @param seeds the seeds of the runs, which are listed with the environment
 */
public record Page(String title, List<String> verdict, List<Section> sections, List<Long> seeds) {
  public Page {
    verdict = List.copyOf(verdict);
    sections = List.copyOf(sections);
    seeds = List.copyOf(seeds);
  }

  /** A copy with one more section, which follows the first. */
  public Page withSecondSection(Section section) {
    List<Section> all = new ArrayList<>(sections);
    all.add(1, section);
    return new Page(title, verdict, all, seeds);
  }

  /** The title, the tables that are meant for a terminal, and then the verdict. */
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

  /** One object, which has these records of results in place of the sections. */
  public String toJson(List<?> results) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("title", title);
    fields.put("verdict", verdict);
    fields.put("results", results);
    fields.put("environment", Environment.facts(seeds));
    return Json.of(fields);
  }

  /** The verdict, every section with its charts, and the environment. */
  public String toHtml() {
    return HtmlPage.of(title, verdict, sections, Environment.facts(seeds));
  }
}
