package dev.opthash.harness.internal.finished;

/** What is measured on finished counts, in the order of a report. */
public enum Contender {
  TABLE("table"),
  GEOMETRIC_TABLE("geometric-table"),
  SKETCH("sketch"),
  COUNT_MIN("count-min"),
  CONSERVATIVE_COUNT_MIN("conservative-count-min");

  private final String label;

  Contender(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  boolean isTable() {
    return this == TABLE || this == GEOMETRIC_TABLE;
  }
}
