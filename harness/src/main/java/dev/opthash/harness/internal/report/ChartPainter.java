package dev.opthash.harness.internal.report;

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

  // An axis becomes logarithmic only if its values span more than these factors.
  private static final double LOG_SPAN_X = 5;
  private static final double LOG_SPAN_Y = 30;

  private static final int MAX_MARKED_POINTS = 15;

  /**
   * The series take these in order. The first seven are from Okabe and Ito's palette for
   * colour-blind readers.
   */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x7B3FB5, 0x8C8C8C,
    0x8C564B, 0xB5B820, 0x17BECF, 0xE41A1C, 0x1B3A6B, 0x5B8C00
  };

  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.TRIANGLE_DOWN);

  private final Chart chart;
  private final AxisScale x;
  private final AxisScale y;
  private final Set<String> labels = new HashSet<>();

  ChartPainter(Chart chart) {
    this.chart = chart;
    x = AxisScale.of(chart.xValues(), chart.xAxis().preferLog(), LOG_SPAN_X);
    y = AxisScale.of(chart.yValues(), true, chart.prefersLogY() ? 2 : LOG_SPAN_Y);
  }

  XYChart plot() {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    XYChart plot = new XYChart(WIDTH, HEIGHT);
    plot.setTitle(shortened(chart.title(), 64));
    plot.setXAxisTitle(x.title(chart.xAxis().title()));
    plot.setYAxisTitle(y.title(chart.yTitle()));
    style(plot.getStyler());
    int index = 0;
    for (Map.Entry<String, Chart.Series> series : chart.series().entrySet()) {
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

  private static String shortened(String text, int maxLength) {
    return text.length() <= maxLength
        ? text
        : text.substring(0, maxLength / 2) + "…" + text.substring(text.length() - maxLength / 2);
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
    styler.setMarkerSize(chart.xValues().count() > 500 ? 4 : 7);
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
    List<Chart.Point> points = series.points();
    if (series.style() == Chart.Style.VERTICAL_LINE) {
      points =
          List.of(
              new Chart.Point(points.get(0).x(), y.low()),
              new Chart.Point(points.get(0).x(), y.high()));
    }
    String label = shortened(name, 26);
    XYSeries drawn =
        plot.addSeries(
            labels.add(label) ? label : label + " " + index,
            points.stream().mapToDouble(point -> x.position(point.x())).toArray(),
            points.stream().mapToDouble(point -> y.position(point.y())).toArray());
    Color colour = new Color(COLOURS[index % COLOURS.length]);
    boolean dashed =
        series.style() == Chart.Style.DASHED || series.style() == Chart.Style.VERTICAL_LINE;
    boolean marked =
        series.style() == Chart.Style.DOTS
            || (series.style() != Chart.Style.VERTICAL_LINE && points.size() <= MAX_MARKED_POINTS);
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
