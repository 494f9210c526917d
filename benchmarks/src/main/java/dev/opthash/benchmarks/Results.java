package dev.opthash.benchmarks;

import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;

/** The table of times, ratios and targets. */
final class Results {
  private final TextTable table =
      new TextTable("Work", ">Ours", "Beside", ">Theirs", ">Ratio", "Target", "Met");

  /** A row whose ratio is how many times as fast ours is. A target of 0 is none. */
  void faster(String work, double ours, String peer, double theirs, String unit, double target) {
    add(
        work,
        ours,
        peer,
        theirs,
        unit,
        Text.number(theirs / ours) + "x as fast",
        target == 0 ? "" : "at least " + Text.number(target),
        theirs / ours >= target);
  }

  /** A row whose ratio is how many times as long ours takes. A target of 0 is none. */
  void longer(String work, double ours, String peer, double theirs, String unit, double target) {
    add(
        work,
        ours,
        peer,
        theirs,
        unit,
        Text.number(ours / theirs) + "x as long",
        target == 0 ? "" : "at most " + Text.number(target),
        ours / theirs <= target);
  }

  /** A row whose ratio is how many times as large ours is. A target of 0 is none. */
  void larger(String work, double ours, String peer, double theirs, String unit, double target) {
    add(
        work,
        ours,
        peer,
        theirs,
        unit,
        Text.number(ours / theirs) + "x as large",
        target == 0 ? "" : "at most " + Text.number(target),
        ours / theirs <= target);
  }

  private void add(
      String work,
      double ours,
      String peer,
      double theirs,
      String unit,
      String ratio,
      String target,
      boolean met) {
    table.add(
        work,
        Text.number(ours) + " " + unit,
        peer,
        Text.number(theirs) + " " + unit,
        ratio,
        target,
        target.isEmpty() ? "" : met ? "yes" : "NO");
  }

  /** A row of two counts, of which ours must reach a number. */
  void counts(String work, int ours, String peer, int theirs, int least) {
    add(work, ours, peer, theirs, "keys", "", "at least " + least, ours >= least);
  }

  void fact(String work, String measured, String target, boolean met) {
    table.add(work, measured, "", "", "", target, met ? "yes" : "NO");
  }

  @Override
  public String toString() {
    return table.toString();
  }
}
