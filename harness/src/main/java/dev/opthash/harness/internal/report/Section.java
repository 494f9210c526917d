package dev.opthash.harness.internal.report;

import java.util.List;

/**
 * A part of a report.
 *
 * @param remark a paragraph under the heading
 * @param onTerminal whether the text format has this section too, though without its charts
 */
public record Section(
    String heading, String remark, List<Chart> charts, List<TextTable> tables, boolean onTerminal) {

  /** A section of both the HTML page and the text format. */
  public static Section everywhere(
      String heading, String remark, List<Chart> charts, List<TextTable> tables) {
    return new Section(heading, remark, charts, tables, true);
  }

  /** A section that the text format leaves out. */
  public static Section htmlOnly(
      String heading, String remark, List<Chart> charts, List<TextTable> tables) {
    return new Section(heading, remark, charts, tables, false);
  }
}
