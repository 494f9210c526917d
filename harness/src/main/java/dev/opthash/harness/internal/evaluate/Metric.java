package dev.opthash.harness.internal.evaluate;

import dev.opthash.harness.internal.report.Text;
import java.util.function.Function;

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

  /** A verdict's sentence on one budget, with a {@link #clause} for each metric. */
  public static String sentence(long memory, Function<Metric, String> clause) {
    return "At %s: %s; %s."
        .formatted(Text.bytes(memory), clause.apply(AVERAGE), clause.apply(WEIGHTED));
  }

  /**
   * Says in a verdict's words which of two estimators has the lower error, and gives both errors.
   * It is a tie if they print alike.
   */
  public String clause(String one, double ofOne, String other, double ofOther) {
    if (Text.number(ofOne).equals(Text.number(ofOther))) {
      return "%s and %s tie in %s error, at %s"
          .formatted(one, other, Text.words(this), Text.number(ofOne));
    }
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
