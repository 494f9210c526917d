package dev.opthash.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.harness.Experiment.Measurement;
import dev.opthash.harness.internal.report.Fonts;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class BucketPictureTest {
  @Test
  void thePictureHasItsFourCharts() throws IOException {
    Fonts.assumePresent();
    Report<Measurement> result = BucketPicture.run(Scale.TINY, 0);
    List<MatchResult> images =
        Pattern.compile("<img alt=\"([^\"]*)\" src=\"data:image/png;base64,([^\"]*)\"")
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
      BufferedImage drawn =
          ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(image.group(2))));
      // Left of the legend, only the keys' dots are not grey.
      int width = drawn.getWidth() * 2 / 3;
      assertThat(
              IntStream.of(drawn.getRGB(0, 0, width, drawn.getHeight(), null, 0, width))
                  .filter(rgb -> Math.abs((rgb >> 16 & 255) - (rgb & 255)) > 100)
                  .count())
          .as(image.group(1))
          .isGreaterThan(500);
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
