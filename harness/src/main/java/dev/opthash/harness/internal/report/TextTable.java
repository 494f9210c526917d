package dev.opthash.harness.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;

/** Rows of text in aligned columns. */
public final class TextTable {
  private final List<String> headings;
  private final List<List<String>> rows = new ArrayList<>();

  /** A heading that starts with &gt; is that of a column of numbers, which is aligned right. */
  public TextTable(String... headings) {
    this.headings = List.of(headings);
  }

  /** Two columns with no headings. */
  public static TextTable withoutHeadings() {
    return new TextTable("", "");
  }

  public void add(String... cells) {
    if (cells.length != headings.size()) {
      throw new IllegalStateException(cells.length + " cells for the headings " + headings);
    }
    rows.add(List.of(cells));
  }

  public boolean hasHeadings() {
    return !String.join("", headings).isEmpty();
  }

  public List<String> headings() {
    return headings.stream().map(heading -> heading.replaceFirst("^>", "")).toList();
  }

  public boolean isNumeric(int column) {
    return headings.get(column).startsWith(">");
  }

  public List<List<String>> rows() {
    return Collections.unmodifiableList(rows);
  }

  @Override
  public String toString() {
    List<List<String>> lines = new ArrayList<>(rows);
    if (hasHeadings()) {
      lines.add(0, headings());
    }
    int[] widths = new int[headings.size()];
    for (List<String> line : lines) {
      Arrays.setAll(widths, column -> Math.max(widths[column], line.get(column).length()));
    }
    StringJoiner text = new StringJoiner("\n");
    for (List<String> line : lines) {
      StringJoiner cells = new StringJoiner("  ");
      for (int column = 0; column < widths.length; column++) {
        String cell = Text.printable(line.get(column));
        String padding = " ".repeat(widths[column] - cell.length());
        cells.add(isNumeric(column) ? padding + cell : cell + padding);
      }
      text.add(cells.toString().stripTrailing());
    }
    return text.toString();
  }
}
