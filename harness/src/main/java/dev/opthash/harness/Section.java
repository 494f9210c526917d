package dev.opthash.harness;

import dev.opthash.harness.internal.TextTable;
import java.util.List;

/**
 * A part of a report.
 *
 * @param onTerminal whether its tables are printed as text too
 */
record Section(
    String heading,
    String remark,
    List<Chart> charts,
    List<TextTable> tables,
    boolean onTerminal) {}
