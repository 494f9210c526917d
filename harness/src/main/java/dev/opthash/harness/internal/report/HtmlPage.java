package dev.opthash.harness.internal.report;

import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Renders a report as one HTML file. Charts are embedded as images. The file has no script, and its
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
      body { font: 16px/1.5 system-ui, sans-serif; color: #1c2330; background: #fff; max-width: 1280px; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }
      h2 { margin: 1.8em 0 0.2em }
      .verdict { background: #eef4fb; border-left: 5px solid #0072b2; padding: 0.3em 1.2em }
      .charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(540px, 100%), 1fr)); gap: 12px }
      img { width: 100% }
      .table { overflow-x: auto; margin: 1em 0 }
      table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; overflow-wrap: normal }
      th, td { padding: 3px 12px; text-align: left; border-bottom: 1px solid #dde2ea; vertical-align: top }
      .number { text-align: right; white-space: nowrap }
      </style>
      """;

  private final StringBuilder html = new StringBuilder(HEAD);

  private HtmlPage() {}

  static String of(
      String title, List<String> verdict, List<Section> sections, Map<String, Object> environment) {
    HtmlPage page = new HtmlPage();
    page.element("title", title);
    page.element("h1", title);
    page.html.append("<div class=\"verdict\">\n");
    verdict.forEach(sentence -> page.element("p", sentence));
    page.html.append("</div>\n");
    sections.forEach(page::section);
    TextTable facts = TextTable.withoutHeadings();
    environment.forEach(
        (name, value) ->
            facts.add(
                name,
                value instanceof List<?> list
                    ? list.stream().map(String::valueOf).collect(Collectors.joining(", "))
                    : value.toString()));
    page.section(Section.htmlOnly("Environment", "", List.of(), List.of(facts)));
    return page.html.append("</html>\n").toString();
  }

  private void section(Section section) {
    element("h2", section.heading());
    element("p", section.remark());
    html.append("<div class=\"charts\">\n");
    section.charts().stream().filter(chart -> !chart.isEmpty()).forEach(this::chart);
    html.append("</div>\n");
    section.tables().forEach(this::table);
  }

  private void chart(Chart chart) {
    try {
      String png = Base64.getEncoder().encodeToString(new ChartPainter(chart).png());
      html.append("<img alt=\"")
          .append(escaped(chart.title()))
          .append("\" src=\"data:image/png;base64,")
          .append(png)
          .append("\">\n");
    } catch (IOException | LinkageError | InternalError noGraphics) {
      element(
          "p",
          "The chart \""
              + chart.title()
              + "\" could not be drawn, as this Java has no fonts or graphics.");
    }
  }

  private void table(TextTable table) {
    html.append("<div class=\"table\"><table>\n");
    if (table.hasHeadings()) {
      row("th", table.headings(), table);
    }
    table.rows().forEach(cells -> row("td", cells, table));
    html.append("</table></div>\n");
  }

  private void row(String tag, List<String> cells, TextTable table) {
    html.append("<tr>");
    for (int column = 0; column < cells.size(); column++) {
      html.append('<')
          .append(tag)
          .append(table.isNumeric(column) ? " class=\"number\">" : ">")
          .append(escaped(cells.get(column)))
          .append("</")
          .append(tag)
          .append('>');
    }
    html.append("</tr>\n");
  }

  private void element(String tag, String text) {
    html.append('<')
        .append(tag)
        .append('>')
        .append(escaped(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
