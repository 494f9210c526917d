package dev.opthash.harness.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;

class ChartPainterTest {

  @ParameterizedTest
  @CsvSource({
    "0, 100, 6, 60", // a performance profile of six runs
    "0, 0.00001, 3, 0.000006",
    "83.333333333, 83.333333333, 1, 80",
    "1000000.3333, 1000010.3333, 3, '1,000,006'",
    "0, 0, 1, 0"
  })
  void linearAxesAreLabelledWithRoundNumbers(double low, double high, int steps, String tick) {
    Fonts.assumePresent();
    Chart chart = new Chart("title", Chart.XAxis.linear("x"), "y");
    for (int step = 0; step <= steps; step++) {
      double value = low + (high - low) * step / steps;
      chart.add("series", Chart.Style.STEPS, value, value);
    }
    XYChart plot = new ChartPainter(chart).plot();
    XYStyler styler = plot.getStyler();
    Set<String> across = new HashSet<>();
    Set<String> up = new HashSet<>();
    styler.setXAxisTickLabelsFormattingFunction(
        noting(styler.getXAxisTickLabelsFormattingFunction(), across));
    styler.setYAxisTickLabelsFormattingFunction(
        noting(styler.getYAxisTickLabelsFormattingFunction(), up));
    plot.paint(
        new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics(),
        plot.getWidth(),
        plot.getHeight());
    assertThat(up).contains(tick).noneMatch(label -> label.matches(".*(333|666).*"));
    assertThat(across).isNotEmpty().noneMatch(label -> label.matches(".*(333|666).*"));
  }

  private static Function<Double, String> noting(Function<Double, String> label, Set<String> seen) {
    return label.andThen(
        text -> {
          seen.add(text);
          return text;
        });
  }
}
