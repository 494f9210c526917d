package dev.opthash.harness.internal.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.harness.internal.rivals.EstimatorFamily;
import dev.opthash.harness.internal.rivals.Rivals;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Mode;
import java.util.List;
import org.junit.jupiter.api.Test;

class EvaluationLayoutTest {

  private static final EstimatorFamily HYBRID =
      SketchEstimator.inMode(Mode.HYBRID, new Learner(), new Prefix(), "");
  private static final EstimatorFamily DATASKETCHES =
      Rivals.ALL.stream()
          .filter(family -> family.name().equals("datasketches"))
          .findFirst()
          .orElseThrow();

  private static EstimatorScore score(EstimatorFamily family, long memory, long finalBytes) {
    MeanErrors none = new MeanErrors(0, 0);
    return new EstimatorScore(
        family,
        memory,
        "",
        1800,
        finalBytes,
        new ErrorBreakdown(none, none, none),
        List.of(),
        List.of(),
        new KeyMeasures(1, 1, 0, 0));
  }

  private static String text(List<EstimatorScore> scores) {
    return new EvaluationLayout(scores, new StreamSummary(1, 1, 1, 1, false))
        .page("", 0)
        .toText()
        .replace('\n', ' ');
  }

  @Test
  void theReportSaysWhenDataSketchesLeavesMuchOfItsMemory() {
    List<EstimatorScore> scores =
        List.of(
            score(HYBRID, 4000, 1800),
            score(DATASKETCHES, 4000, 1000),
            score(HYBRID, 2000, 1800),
            score(DATASKETCHES, 2000, 1800));
    assertThat(text(scores))
        .contains("datasketches used only 25% of 4 KB:")
        .doesNotContain("hybrid used");
    assertThat(text(scores.subList(2, 4))).doesNotContain("only");
  }
}
