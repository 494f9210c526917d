package dev.opthash.harness;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** What a chart shows. An axis of values becomes logarithmic by itself when they span widely. */
final class Chart {
  enum Style {
    LINE,
    DASHED,
    /** Each value holds until the next. */
    STEPS,
    DOTS,
    /** A vertical line at the point's x. */
    MARK
  }

  record Series(Style style, List<double[]> points) {}

  final String title;
  final String xTitle;
  final String yTitle;
  final boolean logX;
  final Map<String, Series> series = new LinkedHashMap<>();

  Chart(String title, String xTitle, String yTitle, boolean logX) {
    this.title = title;
    this.xTitle = xTitle;
    this.yTitle = yTitle;
    this.logX = logX;
  }

  /** Fixes a series' place in the order, and so its colour, whether or not it gets points. */
  Series declare(String name, Style style) {
    return series.computeIfAbsent(name, unused -> new Series(style, new ArrayList<>()));
  }

  /** A point that is not finite is left out. */
  void add(String name, Style style, double x, double y) {
    Series line = declare(name, style);
    if (Double.isFinite(x) && Double.isFinite(y)) {
      line.points().add(new double[] {x, y});
    }
  }

  boolean isEmpty() {
    return values(1).findAny().isEmpty();
  }

  /** The x values for axis 0, and the y values for axis 1, where marks have none. */
  DoubleStream values(int axis) {
    return series.values().stream()
        .filter(line -> axis == 0 || line.style() != Style.MARK)
        .flatMap(line -> line.points().stream())
        .mapToDouble(point -> point[axis]);
  }
}
