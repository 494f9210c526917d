package dev.opthash.harness.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a chart's axes and series with XChart. The page adds its titles and its legend. */
final class ChartPainter {
  /** A series' name, and the colour and symbol by which it is known in the plot. */
  record LegendEntry(String name, int rgb, String symbol) {}

  // At this size, labels of 13 pixels can still be read on a phone.
  private static final int WIDTH = 480;
  private static final int HEIGHT = 320;

  // An axis becomes logarithmic only if its values span more than these factors.
  private static final double LOG_SPAN_X = 5;
  private static final double LOG_SPAN_Y = 30;

  private static final int MAX_MARKED_POINTS = 15;
  private static final int MAX_SERIES_IN_LEGEND = 20;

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

  /** The characters that look like the markers, in the same order. */
  private static final String SYMBOLS = "●■◆▲▼";

  private final Chart chart;
  private final AxisScale x;
  private final AxisScale y;

  ChartPainter(Chart chart) {
    this.chart = chart;
    x = AxisScale.of(chart.xValues(), chart.xAxis().preferLog(), LOG_SPAN_X);
    y =
        chart.showsPercentages()
            ? AxisScale.of(DoubleStream.of(0, 100), false, 0)
            : AxisScale.of(chart.yValues(), !chart.isPlane(), chart.prefersLogY() ? 2 : LOG_SPAN_Y);
  }

  XYChart plot() {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    XYChart plot = new XYChart(WIDTH, HEIGHT);

    style(plot.getStyler());
    int index = 0;
    for (Chart.Series series : chart.series().values()) {
      if (!series.points().isEmpty()) {
        draw(plot, series, index);
      }
      index++;
    }
    return plot;
  }

  String xTitle() {
    return x.title(chart.xAxis().title());
  }

  String yTitle() {
    return y.title(chart.yTitle());
  }

  /** When the colours start again, the markers shift by one, so that 75 series all differ. */
  private static int marker(int index) {
    return (index + index / COLOURS.length) % MARKERS.size();
  }

  /** The series that are drawn. A plane with very many has no legend, as none could be read. */
  List<LegendEntry> legend() {
    if (chart.isPlane() && chart.series().size() > MAX_SERIES_IN_LEGEND) {
      return List.of();
    }
    List<LegendEntry> legend = new ArrayList<>();
    int index = 0;
    for (Map.Entry<String, Chart.Series> series : chart.series().entrySet()) {
      String marker = String.valueOf(SYMBOLS.charAt(marker(index)));
      String symbol =
          switch (series.getValue().style()) {
            case VERTICAL_LINE -> "┆";
            case DASHED -> "╌" + marker;
            default -> marker;
          };
      if (!series.getValue().points().isEmpty()) {
        legend.add(new LegendEntry(series.getKey(), COLOURS[index % COLOURS.length], symbol));
      }
      index++;
    }
    return legend;
  }

  private void style(XYStyler styler) {
    Font plain = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setChartTitleVisible(false);
    styler.setLegendVisible(false);
    styler.setAxisTitlesVisible(false);
    styler.setAxisTickLabelsFont(plain);
    styler.setPlotGridLinesColor(new Color(0xE9ECF0));
    // XChart draws a dashed grid as the outline of every dash, which takes most of a page's bytes.
    styler.setPlotGridLinesStroke(new BasicStroke(1));
    styler.setPlotTicksMarksVisible(false);
    styler.setMarkerSize(chart.xValues().count() > 500 ? 4 : 8);
    styler.setXAxisTickLabelsFormattingFunction(x::label);
    styler.setXAxisTickMarkSpacingHint(90);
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

  private void draw(XYChart plot, Chart.Series series, int index) {
    List<Chart.Point> points = series.points();
    if (series.style() == Chart.Style.VERTICAL_LINE) {
      points =
          List.of(
              new Chart.Point(points.get(0).x(), y.low()),
              new Chart.Point(points.get(0).x(), y.high()));
    }
    boolean isVertical = series.style() == Chart.Style.VERTICAL_LINE;
    boolean dashed = isVertical || series.style() == Chart.Style.DASHED;
    boolean allMarked =
        switch (series.style()) {
          case DOTS -> true;
          case LINE, DASHED -> points.size() <= MAX_MARKED_POINTS;
          case STEPS, VERTICAL_LINE -> false;
        };
    XYSeries drawn = add(plot, points, index);
    if (!allMarked) {
      drawn.setMarker(SeriesMarkers.NONE);
    }
    if (!allMarked && !isVertical) {
      // The marker at a line's end tells it from a line of a similar colour.
      add(plot, List.of(points.get(points.size() - 1)), index);
    }
    drawn.setXYSeriesRenderStyle(
        switch (series.style()) {
          case DOTS -> XYSeries.XYSeriesRenderStyle.Scatter;
          case STEPS -> XYSeries.XYSeriesRenderStyle.Step;
          default -> XYSeries.XYSeriesRenderStyle.Line;
        });
    drawn.setLineStyle(
        new BasicStroke(
            dashed ? 1.3f : 2,
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            dashed ? new float[] {5, 3} : null,
            0));
  }

  /** Adds points in the colour and with the marker of the series that has this index. */
  private XYSeries add(XYChart plot, List<Chart.Point> points, int index) {
    XYSeries added =
        plot.addSeries(
            "series " + plot.getSeriesCollection().size(),
            points.stream().mapToDouble(point -> x.position(point.x())).toArray(),
            points.stream().mapToDouble(point -> y.position(point.y())).toArray());
    Color colour = new Color(COLOURS[index % COLOURS.length]);
    added.setLineColor(colour);
    added.setMarkerColor(colour);
    added.setMarker(MARKERS.get(marker(index)));
    return added;
  }
}
