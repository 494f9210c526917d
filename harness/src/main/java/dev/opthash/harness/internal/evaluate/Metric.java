package dev.opthash.harness.internal.evaluate;

import dev.opthash.harness.internal.Text;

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

  /** Says in a verdict's words that two estimators have the same error. */
  public String tie(String one, String other, double error) {
    return "%s and %s tie in %s error, at %s"
        .formatted(one, other, Text.words(this), Text.number(error));
  }

  /**
   * Says in a verdict's words which of two estimators has the lower error, and gives both errors.
   */
  public String win(String one, double ofOne, String other, double ofOther) {
    return "%s wins in %s error, %s against %s for %s"
        .formatted(
            ofOne < ofOther ? one : other,
            Text.words(this),
            Text.number(Math.min(ofOne, ofOther)),
            Text.number(Math.max(ofOne, ofOther)),
            ofOne < ofOther ? other : one);
  }

  public double of(MeanErrors errors) {
    return this == AVERAGE ? errors.average() : errors.weighted();
  }
}
