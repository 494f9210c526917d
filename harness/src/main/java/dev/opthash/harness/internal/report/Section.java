package dev.opthash.harness.internal.report;

import java.util.List;

/**
 * A part of a report.
 *
 * @param remark a paragraph under the heading
 * @param onTerminal whether the text format has this section, though without its charts
 */
public record Section(
    String heading,
    String remark,
    List<Chart> charts,
    List<TextTable> tables,
    OnPage onPage,
    boolean onTerminal) {
  /** How the HTML page shows a section. */
  public enum OnPage {
    OPEN,
    /** Only its heading shows, until the reader clicks on it. */
    FOLDED,
    ABSENT
  }

  /** A section of both the HTML page and the text format. */
  public static Section everywhere(
      String heading, String remark, List<Chart> charts, List<TextTable> tables) {
    return new Section(heading, remark, charts, tables, OnPage.OPEN, true);
  }

  /** A section that the text format leaves out. */
  public static Section htmlOnly(
      String heading, String remark, List<Chart> charts, List<TextTable> tables) {
    return new Section(heading, remark, charts, tables, OnPage.OPEN, false);
  }

  /** A table that the HTML page folds away. */
  public static Section folded(String heading, String remark, TextTable table, boolean onTerminal) {
    return new Section(heading, remark, List.of(), List.of(table), OnPage.FOLDED, onTerminal);
  }
}
