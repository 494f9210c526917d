package dev.opthash.harness;

import dev.opthash.harness.internal.Text;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a chart with XChart, at twice its size so that it stays sharp. */
final class ChartPainter {
  private static final int WIDTH = 680;
  private static final int HEIGHT = 380;
  private static final double WIDE_SPAN = 30;
  private static final int MOST_MARKED_POINTS = 15;

  /** The first seven are Okabe and Ito's, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x7B3FB5, 0x8C8C8C,
    0x8C564B, 0xB5B820
  };

  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.TRIANGLE_DOWN);

  /**
   * A logarithmic axis ends on 1, 2 or 5 times a power of ten, and draws a 0 on its floor.
   *
   * <p>XChart puts a linear axis's ticks on round numbers, unless its ends and values are evenly
   * spaced to within 0.0001. Then it ticks the values themselves, such as 83.3333333. So a linear
   * axis is drawn in units of which it spans 100 to 1,000, with a wider margin at one end.
   *
   * @param whole whether all values are whole numbers, so that no fraction needs a label
   */
  private record Axis(boolean log, double low, double high, boolean floored, boolean whole) {
    static Axis of(DoubleStream stream, boolean mayBeLog, double span) {
      double[] values = stream.sorted().toArray();
      double high = values[values.length - 1];
      double leastPositive =
          DoubleStream.of(values).filter(value -> value > 0).findFirst().orElse(high);
      if (!mayBeLog || values[0] < 0 || high <= span * leastPositive) {
        // Values that a label could not tell apart get a range around them.
        boolean flat = high - values[0] <= 1e-7 * Math.abs(high);
        double room = !flat ? 0 : high == 0 ? 1 : Math.abs(high) / 2;
        boolean whole = DoubleStream.of(values).allMatch(value -> value == Math.rint(value));
        return new Axis(false, values[0] - room, high + room, false, whole);
      }
      double floor = Math.max(high / 1e9, values[0] == 0 ? leastPositive / 2 : leastPositive);
      double low = marks(floor).filter(mark -> mark <= floor).max().orElse(floor);
      return new Axis(
          true,
          low,
          marks(high).filter(mark -> mark >= high).min().orElse(high),
          values[0] < low,
          false);
    }

    private static DoubleStream marks(double near) {
      return DoubleStream.of(1, 2, 5, 10)
          .map(digit -> digit * Math.pow(10, Math.floor(Math.log10(near))));
    }

    String title(String name) {
      return log ? name + (floored ? ", log (0 on the floor)" : ", log scale") : name;
    }

    private double unit() {
      return log ? 1 : Math.pow(10, Math.floor(Math.log10(high - low)) - 2);
    }

    /** The number that XChart is given for a value. */
    double position(double value) {
      return Math.max(low, value) / unit();
    }

    double start() {
      return log ? low : Math.floor(position(low)) - 1;
    }

    double end() {
      return log ? high : Math.ceil(position(high)) + 3;
    }

    String label(double position) {
      double value = position * unit();
      if (!log) {
        String text = Text.precise(Math.abs(position) < 1e-6 ? 0 : value);
        // XChart draws no ticks at all if the two ends have the same label.
        return whole && text.contains(".") && low < value && value < high ? " " : text;
      }
      int power = (int) Math.floor(Math.log10(value) + 1e-9);
      long digit = Math.round(value / Math.pow(10, power));
      if (digit != 1 && (high > 200 * low || (digit != 2 && digit != 5))) {
        return " ";
      }
      return low >= 1e-5 && high < 1e7 ? Text.number(value) : digit + "e" + power;
    }
  }

  private final Chart chart;
  private final Axis x;
  private final Axis y;
  private final Set<String> labels = new HashSet<>();

  ChartPainter(Chart chart) {
    this.chart = chart;
    x = Axis.of(chart.values(0), chart.logX, 5);
    y = Axis.of(chart.values(1), true, WIDE_SPAN);
  }

  XYChart plot() {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    XYChart plot = new XYChart(WIDTH, HEIGHT);
    plot.setTitle(shortened(chart.title, 64));
    plot.setXAxisTitle(x.title(chart.xTitle));
    plot.setYAxisTitle(y.title(chart.yTitle));
    style(plot.getStyler());
    int index = 0;
    for (Map.Entry<String, Chart.Series> series : chart.series.entrySet()) {
      if (!series.getValue().points().isEmpty()) {
        draw(plot, series.getKey(), series.getValue(), index);
      }
      index++;
    }
    return plot;
  }

  byte[] png() throws IOException {
    XYChart plot = plot();
    BufferedImage image = new BufferedImage(2 * WIDTH, 2 * HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(2, 2);
    plot.paint(graphics, WIDTH, HEIGHT);
    graphics.dispose();
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(image, "png", png);
    return png.toByteArray();
  }

  private static String shortened(String text, int most) {
    return text.length() <= most
        ? text
        : text.substring(0, most / 2) + "…" + text.substring(text.length() - most / 2);
  }

  private void style(XYStyler styler) {
    Font plain = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setChartTitleFont(plain.deriveFont(Font.BOLD, 13));
    styler.setLegendFont(plain);
    styler.setLegendBorderColor(Color.WHITE);
    styler.setLegendPosition(Styler.LegendPosition.OutsideE);
    styler.setLegendPadding(4);
    styler.setAxisTitleFont(plain.deriveFont(12f));
    styler.setAxisTickLabelsFont(plain);
    styler.setPlotGridLinesColor(new Color(0xE4E7EC));
    styler.setMarkerSize(chart.values(0).count() > 500 ? 4 : 7);
    styler.setXAxisTickLabelsFormattingFunction(x::label);
    styler.setXAxisTickMarkSpacingHint(110);
    styler.setXAxisLogarithmicDecadeOnly(x.high() > 200 * x.low());
    styler.setYAxisLogarithmicDecadeOnly(y.high() > 200 * y.low());
    styler.setYAxisTickLabelsFormattingFunction(y::label);
    styler.setXAxisLogarithmic(x.log());
    styler.setYAxisLogarithmic(y.log());
    styler.setXAxisMin(x.start());
    styler.setXAxisMax(x.end());
    styler.setYAxisMin(y.start());
    styler.setYAxisMax(y.end());
  }

  private void draw(XYChart plot, String name, Chart.Series series, int index) {
    List<double[]> points = series.points();
    if (series.style() == Chart.Style.MARK) {
      points =
          List.of(
              new double[] {points.get(0)[0], y.low()}, new double[] {points.get(0)[0], y.high()});
    }
    String label = shortened(name, 26);
    XYSeries drawn =
        plot.addSeries(
            labels.add(label) ? label : label + " " + index,
            points.stream().mapToDouble(point -> x.position(point[0])).toArray(),
            points.stream().mapToDouble(point -> y.position(point[1])).toArray());
    Color colour = new Color(COLOURS[index % COLOURS.length]);
    boolean dashed = series.style() == Chart.Style.DASHED || series.style() == Chart.Style.MARK;
    boolean marked =
        series.style() == Chart.Style.DOTS
            || (series.style() != Chart.Style.MARK && points.size() <= MOST_MARKED_POINTS);
    drawn.setXYSeriesRenderStyle(
        switch (series.style()) {
          case DOTS -> XYSeries.XYSeriesRenderStyle.Scatter;
          case STEPS -> XYSeries.XYSeriesRenderStyle.Step;
          default -> XYSeries.XYSeriesRenderStyle.Line;
        });
    drawn.setLineColor(colour);
    drawn.setMarkerColor(colour);
    drawn.setMarker(marked ? MARKERS.get(index % MARKERS.size()) : SeriesMarkers.NONE);
    drawn.setLineStyle(
        new BasicStroke(
            dashed ? 1.3f : 2,
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            dashed ? new float[] {5, 3} : null,
            0));
  }
}
