package dev.opthash.harness.internal.report;

import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Renders a report as one HTML file, with its charts as inline SVG. The file has no script, and its
 * content security policy forbids every network request.
 */
final class HtmlPage {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <link rel="icon" href="data:,">
      <style>
      body { font: 16px/1.5 system-ui, sans-serif; color: #1c2330; background: #fff; max-width: 1120px; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }
      h1 { font-size: 1.7em; line-height: 1.2 }
      h2 { margin: 1.4em 0 0.2em }
      .verdict { background: #eef4fb; border-left: 5px solid #0072b2; padding: 0.3em 1.2em }
      .verdict p { margin: 0.5em 0 }
      .remark { color: #49536a; font-size: 14px }
      details { border-bottom: 1px solid #dde2ea }
      summary { cursor: pointer; font-weight: 600; padding: 0.4em 0 }
      .charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(420px, 100%), 1fr)); gap: 12px 24px }
      figure { margin: 0.5em 0; max-width: 560px }
      figcaption { font-weight: 600 }
      .axis { font-size: 14px; color: #49536a }
      .across { text-align: right; margin: -8px 0 4px }
      svg { width: 100%; display: block }
      .legend { list-style: none; margin: 0; padding: 0; font-size: 14px; display: flex; flex-wrap: wrap; gap: 0 1.2em }
      .table { overflow-x: auto; margin: 1em 0 }
      table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; overflow-wrap: normal }
      th, td { padding: 3px 10px; text-align: left; border-bottom: 1px solid #dde2ea; vertical-align: top }
      th { vertical-align: bottom }
      tr > :first-child { position: sticky; left: 0; background: #fff; padding-left: 0 }
      .number { text-align: right }
      td.number { white-space: nowrap }
      .long { overflow-wrap: anywhere; min-width: 8.5em }
      @media (min-width: 700px) { .name { white-space: nowrap } }
      </style>
      """;

  /** Longer text in a cell, such as a chain with parameters, may be broken inside a word. */
  private static final int MAX_UNBROKEN_LENGTH = 17;

  /** A cell stays on one line up to this length, where the screen is wide. */
  private static final int MAX_NAME_LENGTH = 48;

  private final StringBuilder html = new StringBuilder(HEAD);
  private int charts;

  private HtmlPage() {}

  static String of(Page content) {
    HtmlPage page = new HtmlPage();
    page.element("title", "", content.title());
    page.element("h1", "", content.title());
    page.html.append("<div class=\"verdict\">\n");
    content.verdict().forEach(sentence -> page.element("p", "", sentence));
    page.html.append("</div>\n");
    content.sections().forEach(page::section);
    page.section(environment(content.environment()));
    content.appendix().forEach(page::section);
    return page.html.append("</html>\n").toString();
  }

  private static Section environment(Environment environment) {
    TextTable facts = TextTable.withoutHeadings();
    environment
        .facts()
        .forEach(
            (name, value) ->
                facts.add(
                    name,
                    value instanceof List<?> list
                        ? list.stream().map(String::valueOf).collect(Collectors.joining(", "))
                        : value.toString()));
    return Section.htmlOnly("Environment", "", List.of(), List.of(facts));
  }

  private void section(Section section) {
    switch (section.onPage()) {
      case OPEN -> {
        element("h2", "", section.heading());
        content(section);
      }
      case FOLDED -> {
        html.append("<details>\n");
        element("summary", "", section.heading());
        content(section);
        html.append("</details>\n");
      }
      case ABSENT -> {}
    }
  }

  private void content(Section section) {
    element("p", "remark", section.remark());
    html.append("<div class=\"charts\">\n");
    section.charts().stream().filter(chart -> !chart.isEmpty()).forEach(this::chart);
    html.append("</div>\n");
    section.tables().forEach(this::table);
  }

  /** The titles and the legend are the page's own text, so that long names wrap and stay whole. */
  private void chart(Chart chart) {
    ChartPainter painter = new ChartPainter(chart);
    String svg;
    try {
      svg = Svg.of(painter.plot(), "chart" + ++charts);
    } catch (IOException | LinkageError | InternalError noGraphics) {
      element(
          "p",
          "",
          "The chart \""
              + chart.title()
              + "\" could not be drawn, as this Java has no fonts or graphics.");
      return;
    }
    html.append("<figure>\n");
    element("figcaption", "", chart.title());
    element("div", "axis", "↑ " + painter.yTitle());
    html.append(svg).append('\n');
    element("div", "axis across", painter.xTitle() + " →");
    html.append("<ul class=\"legend\">\n");
    for (ChartPainter.LegendEntry entry : painter.legend()) {
      html.append(
          "<li><span style=\"color: #%06x\">%s</span> %s</li>\n"
              .formatted(entry.rgb(), entry.symbol(), escaped(entry.name())));
    }
    html.append("</ul>\n</figure>\n");
  }

  private void table(TextTable table) {
    html.append("<div class=\"table\"><table>\n");
    if (table.hasHeadings()) {
      headings(table);
    }
    table.rows().forEach(cells -> row(cells, table));
    html.append("</table></div>\n");
  }

  /** Escaped text, which may be a chain, and so can be broken after each comma and colon. */
  private static String breakable(String text) {
    return escaped(text).replaceAll("[,:](?! )", "$0<wbr>");
  }

  private void headings(TextTable table) {
    html.append("<tr>");
    for (int column = 0; column < table.headings().size(); column++) {
      html.append(table.isNumeric(column) ? "<th class=\"number\">" : "<th>")
          .append(breakable(table.headings().get(column)))
          .append("</th>");
    }
    html.append("</tr>\n");
  }

  private void row(List<String> cells, TextTable table) {
    html.append("<tr>");
    for (int column = 0; column < cells.size(); column++) {
      String text = cells.get(column);
      StringJoiner classes = new StringJoiner(" ");
      if (table.isNumeric(column)) {
        classes.add("number");
      } else if (Stream.of(text.split(" ", -1))
          .anyMatch(word -> word.length() > MAX_UNBROKEN_LENGTH)) {
        classes.add("long");
      }
      if (!table.isNumeric(column) && text.length() <= MAX_NAME_LENGTH) {
        classes.add("name");
      }
      html.append(classes.length() == 0 ? "<td>" : "<td class=\"" + classes + "\">")
          .append(classes.toString().contains("long") ? breakable(text) : escaped(text))
          .append("</td>\n");
    }
    html.append("</tr>\n");
  }

  private void element(String tag, String cssClass, String text) {
    html.append('<')
        .append(tag)
        .append(cssClass.isEmpty() ? ">" : " class=\"" + cssClass + "\">")
        .append(escaped(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  private static String escaped(String text) {
    return Text.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
