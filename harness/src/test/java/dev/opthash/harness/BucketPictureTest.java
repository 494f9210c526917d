package dev.opthash.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.harness.Experiment.Measurement;
import dev.opthash.harness.internal.report.Fonts;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class BucketPictureTest {
  @Test
  void thePictureHasItsFourCharts() {
    Fonts.assumePresent();
    Report<Measurement> result = BucketPicture.run(Scale.TINY, 0);
    List<MatchResult> images =
        Pattern.compile("<figcaption>(.*?)</figcaption>.*?(<svg.*?</svg)", Pattern.DOTALL)
            .matcher(result.page().toHtml())
            .results()
            .toList();
    assertThat(images)
        .map(image -> image.group(1))
        .containsExactly(
            "True groups",
            "Counts in the prefix",
            "Learned buckets of seen keys",
            "Predicted buckets of unseen keys");
    for (MatchResult image : images) {
      assertThat(image.group(2).split("<circle|<rect|Z\" stroke=\"none\"", -1))
          .as("the dots of " + image.group(1))
          .hasSizeGreaterThan(10);
    }
    GroupsSample sample = new GroupsSample(4, 0.33, 0);
    assertThat(
            result.results().stream()
                .collect(
                    Collectors.groupingBy(
                        Measurement::method, Collectors.summingLong(keys -> (long) keys.mean()))))
        .isEqualTo(Map.of("seen", (long) sample.prefix.size(), "unseen", sample.unseen().count()));
  }
}
