package dev.opthash.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opthash.learn.Prefix;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class GeneratorsTest {
  @Test
  void theSimulatedLogHasThePapersRanksAndTotal() {
    double slope = SimulatedQueries.tailSlope();
    assertThat(
            IntStream.of(1, 10, 100, 1000, 10_000)
                .mapToLong(rank -> Math.round(SimulatedQueries.count(rank, slope))))
        .containsExactly(251_463L, 37_436L, 5_237L, 926L, 146L);
    Prefix log = new Prefix();
    SimulatedQueries.generate(0.01, 1, (day, text) -> log.add(text));
    assertThat(IntStream.range(0, log.size()).mapToLong(log::count).sum())
        .isCloseTo(210_000L, withinPercentage(1));
    assertThat(IntStream.rangeClosed(1, 20_000).mapToObj(SimulatedQueries::text).distinct().count())
        .isEqualTo(20_000);
  }

  @Test
  void groupsGrowAndOnlyAShareOfEachIsSeen() {
    GroupsSample sample = new GroupsSample(4, 0.25, 1);
    assertThat(IntStream.range(0, sample.prefix.size()).mapToLong(sample.prefix::count).sum())
        .isEqualTo(160);
    assertThat(Collections.frequency(sample.groupOf.subList(0, sample.prefix.size()), 1))
        .isEqualTo(2);
    assertThat(
            IntStream.rangeClosed(1, 3).map(group -> Collections.frequency(sample.groupOf, group)))
        .containsExactly(8, 16, 32);
  }

  @Test
  void thePictureHasItsFourCharts() throws IOException {
    ChartPainterTest.assumeFonts();
    Report<?> report = Experiment.BUCKETS.run(Scale.TINY, 0, done -> {});
    List<MatchResult> images =
        Pattern.compile("<img alt=\"([^\"]*)\" src=\"data:image/png;base64,([^\"]*)\"")
            .matcher(report.toHtml())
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
            report.results().stream()
                .map(Experiment.Measurement.class::cast)
                .collect(
                    Collectors.groupingBy(
                        Experiment.Measurement::method,
                        Collectors.summingLong(keys -> (long) keys.mean()))))
        .isEqualTo(Map.of("seen", (long) sample.prefix.size(), "unseen", sample.unseen().count()));
  }

  @Test
  void descentFromRandomStartsIsWorseThanTheChain() {
    Map<String, Double> excess =
        Experiment.DP_VS_BCD.run(Scale.TINY, 0, done -> {}).results().stream()
            .map(Experiment.Measurement.class::cast)
            .filter(result -> result.metric().contains("above the best"))
            .collect(
                Collectors.groupingBy(
                    Experiment.Measurement::method,
                    Collectors.summingDouble(Experiment.Measurement::mean)));
    assertThat(excess.get("dp,bcd")).isZero();
    assertThat(excess.get("bcd-paper")).isGreaterThan(excess.get("dp"));
  }
}
