package dev.opthash.harness.internal.evaluate;

/** Names one of the two error metrics: the mean over keys, or the mean weighted by count. */
public enum Metric {
  AVERAGE("Average error"),
  WEIGHTED("Weighted error");

  private final String title;

  Metric(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  public double of(MeanErrors errors) {
    return this == AVERAGE ? errors.average() : errors.weighted();
  }
}
