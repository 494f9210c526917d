package dev.opthash.harness.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a report says, whatever format it is rendered in.
 *
 * @param verdict the conclusion, a sentence at a time
 * @param appendix the sections of raw figures, which come after the environment
 */
public record Page(
    String title,
    List<String> verdict,
    List<Section> sections,
    Environment environment,
    List<Section> appendix) {
  public Page {
    verdict = List.copyOf(verdict);
    sections = List.copyOf(sections);
    appendix = List.copyOf(appendix);
  }

  /** A page with no appendix, of runs that used these seeds. */
  public Page(String title, List<String> verdict, List<Section> sections, List<Long> seeds) {
    this(title, verdict, sections, new Environment("", List.of(), seeds), List.of());
  }

  /** A copy with one more section, which follows the first. */
  public Page withSecondSection(Section section) {
    List<Section> all = new ArrayList<>(sections);
    all.add(1, section);
    return new Page(title, verdict, all, environment, appendix);
  }

  /** The title, the tables that are meant for a terminal, and then the verdict. */
  public String toText() {
    StringJoiner text = new StringJoiner("\n\n").add(Text.printable(title));
    for (Section section : Stream.concat(sections.stream(), appendix.stream()).toList()) {
      if (section.onTerminal()) {
        text.add(Text.wrapped(section.heading() + ". " + section.remark()));
        section.tables().forEach(table -> text.add(table.toString()));
      }
    }
    return text.add(verdict.stream().map(Text::wrapped).collect(Collectors.joining("\n")))
        .toString();
  }

  /** One object, which has these fields in place of the sections. */
  public String toJson(Map<String, ?> results) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("title", title);
    fields.put("verdict", verdict);
    fields.putAll(results);
    fields.put("environment", environment.facts());
    return Json.of(fields);
  }

  /** The verdict, every section with its charts, the environment, and the appendix. */
  public String toHtml() {
    return HtmlPage.of(this);
  }
}
