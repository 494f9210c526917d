package dev.opthash.harness.internal.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The series that a chart shows. Its y axis becomes logarithmic when the values span widely. */
public final class Chart {
  /** How a series is drawn. */
  public enum Style {
    LINE,
    DASHED,
    /** Each value holds until the next. */
    STEPS,
    DOTS,
    /** A vertical line at the first point's x. */
    VERTICAL_LINE
  }

  /**
   * The horizontal axis.
   *
   * @param preferLog whether it is logarithmic when its values span widely enough
   */
  public record XAxis(String title, boolean preferLog) {
    public static XAxis linear(String title) {
      return new XAxis(title, false);
    }

    public static XAxis log(String title) {
      return new XAxis(title, true);
    }
  }

  public record Point(double x, double y) {}

  public record Series(Style style, List<Point> points) {}

  private final String title;
  private final XAxis xAxis;
  private final String yTitle;
  private boolean prefersLogY;
  private boolean showsPercentages;
  private boolean isPlane;
  private final Map<String, Series> series = new LinkedHashMap<>();

  public Chart(String title, XAxis xAxis, String yTitle) {
    this.title = title;
    this.xAxis = xAxis;
    this.yTitle = yTitle;
  }

  /** A chart whose y axis is logarithmic as soon as its values differ by a factor of two. */
  public static Chart logarithmic(String title, XAxis xAxis, String yTitle) {
    Chart chart = new Chart(title, xAxis, yTitle);
    chart.prefersLogY = true;
    return chart;
  }

  /** A chart whose y axis runs from 0 to 100, whatever the values. */
  public static Chart ofPercentages(String title, XAxis xAxis, String yTitle) {
    Chart chart = new Chart(title, xAxis, yTitle);
    chart.showsPercentages = true;
    return chart;
  }

  /** A chart of points in a plane. Both axes stay linear, so that distances can be seen. */
  public static Chart ofPlane(String title, String xTitle, String yTitle) {
    Chart chart = new Chart(title, XAxis.linear(xTitle), yTitle);
    chart.isPlane = true;
    return chart;
  }

  boolean isPlane() {
    return isPlane;
  }

  boolean showsPercentages() {
    return showsPercentages;
  }

  boolean prefersLogY() {
    return prefersLogY;
  }

  /** Fixes a series' place in the order, and so its colour, whether or not it gets points. */
  public Series declare(String name, Style style) {
    return series.computeIfAbsent(name, unused -> new Series(style, new ArrayList<>()));
  }

  /** Appends a point to a series. A point that is not finite is left out. */
  public void add(String name, Style style, double x, double y) {
    Series line = declare(name, style);
    if (Double.isFinite(x) && Double.isFinite(y)) {
      line.points().add(new Point(x, y));
    }
  }

  public String title() {
    return title;
  }

  /** The series by name, in the order in which they were declared. */
  public Map<String, Series> series() {
    return Collections.unmodifiableMap(series);
  }

  XAxis xAxis() {
    return xAxis;
  }

  String yTitle() {
    return yTitle;
  }

  boolean isEmpty() {
    return yValues().findAny().isEmpty();
  }

  DoubleStream xValues() {
    return series.values().stream().flatMap(line -> line.points().stream()).mapToDouble(Point::x);
  }

  /** Vertical lines are left out, because they span whatever range the other series have. */
  DoubleStream yValues() {
    return series.values().stream()
        .filter(line -> line.style() != Style.VERTICAL_LINE)
        .flatMap(line -> line.points().stream())
        .mapToDouble(Point::y);
  }
}
