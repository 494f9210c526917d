package dev.opthash.cli.solving;

import dev.opthash.cli.command.Inputs;
import dev.opthash.harness.internal.report.Chart;
import dev.opthash.harness.internal.report.Environment;
import dev.opthash.harness.internal.report.Page;
import dev.opthash.harness.internal.report.Section;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;
import dev.opthash.solver.Problem;
import dev.opthash.solver.internal.ColumnMoments;
import dev.opthash.solver.internal.features.ProblemFeatures;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The page that {@code --report} writes of one scheme. */
final class SchemePage {
  /** More dots would only hide each other, and make the page large. */
  private static final int MAX_DOTS = 3_000;

  private static final int MAX_ROWS = 100;

  /** So many series have a colour and marker of their own. Further buckets share them. */
  private static final int MAX_SERIES = 75;

  private final SchemeView view;
  private final Problem problem;
  private final List<SchemeView.Bucket> buckets;

  /** The keys that are drawn. */
  private final int[] sample;

  /** Each bucket's place in {@link #buckets}, by its number. */
  private final int[] rank;

  SchemePage(SchemeView view) {
    this.view = view;
    problem = view.problem;
    buckets = view.buckets();
    rank = new int[buckets.size()];
    for (int at = 0; at < rank.length; at++) {
      rank[buckets.get(at).number()] = at;
    }
    // Evenly spaced among the keys of bucket after bucket, so that each bucket gets its share.
    int[] all = buckets.stream().flatMapToInt(bucket -> IntStream.of(bucket.keys())).toArray();
    int dots = Math.min(MAX_DOTS, all.length);
    sample =
        IntStream.range(0, dots).map(at -> all[(int) ((long) at * all.length / dots)]).toArray();
  }

  /**
   * The whole page.
   *
   * @param result the figures that the command prints first
   * @param search sections on how the scheme was found
   */
  Page page(String file, TextTable result, List<Section> search, Environment environment) {
    String verdict =
        Text.counted(problem.size(), "key")
            + " in "
            + Text.counted(buckets.size(), "bucket")
            + " cost "
            + Text.precise(problem.cost(view.scheme).objective())
            + " at lambda "
            + Text.number(problem.lambda())
            + ".";
    List<Section> sections = new ArrayList<>();
    sections.add(Section.htmlOnly("Result", "", List.of(), List.of(result)));
    sections.add(
        Section.htmlOnly(
            "Keys",
            sample.length < problem.size()
                ? "The dots are " + Text.whole(sample.length) + " of the keys."
                : "",
            pictures(),
            List.of()));
    sections.addAll(search);
    String remark =
        (buckets.size() > MAX_ROWS ? "The " + MAX_ROWS + " costliest, from" : "From")
            + " the highest mean count down. Cost is the bucket's share of the objective.";
    sections.add(
        Section.htmlOnly("Buckets", remark, List.of(), List.of(view.table(buckets, MAX_ROWS))));
    return new Page(
        "The buckets of " + Inputs.shortName(file),
        List.of(verdict),
        sections,
        environment,
        List.of());
  }

  private List<Chart> pictures() {
    return problem.dimensions() == 0 ? List.of(counts()) : List.of(counts(), features());
  }

  private Chart counts() {
    Chart chart =
        new Chart(
            "Counts by bucket",
            Chart.XAxis.linear("Rank of the bucket by its mean count"),
            "Count");
    IntStream.of(sample)
        .mapToObj(
            key ->
                new Chart.Point(1 + rank[view.scheme.bucketOf(key)], (double) problem.count(key)))
        .distinct()
        .forEach(point -> chart.add("a key", Chart.Style.DOTS, point.x(), point.y()));
    int stride = 1 + buckets.size() / MAX_DOTS;
    for (int at = 0; at < buckets.size(); at += stride) {
      chart.add("the bucket's mean", Chart.Style.LINE, 1 + at, buckets.get(at).meanCount());
    }
    return chart;
  }

  /** One feature is drawn against the count, two against each other, and more by two components. */
  private Chart features() {
    List<String> names = view.keys.featureNames();
    if (problem.dimensions() == 1) {
      return dots(
          Chart.ofPlane("Keys by bucket", names.get(0), "Count"),
          feature(0),
          IntStream.of(sample).mapToDouble(problem::count).toArray());
    }
    if (problem.dimensions() == 2) {
      // The chart is wider than it is high, so the feature that spreads more runs across.
      int across = Math.max(0, ColumnMoments.ofAll(ProblemFeatures.of(problem, sample)).widest());
      return dots(
          Chart.ofPlane("Keys by bucket", names.get(across), names.get(1 - across)),
          feature(across),
          feature(1 - across));
    }
    List<PrincipalComponents.Component> two =
        PrincipalComponents.firstTwo(ProblemFeatures.of(problem, sample));
    return dots(
        Chart.ofPlane(
            "Keys by bucket, on the principal components",
            title("First", two.get(0)),
            title("Second", two.get(1))),
        two.get(0).scores(),
        two.get(1).scores());
  }

  private static String title(String which, PrincipalComponents.Component component) {
    return which + " component, with " + Text.gap(component.share()) + " of the variance";
  }

  private double[] feature(int dimension) {
    return IntStream.of(sample).mapToDouble(key -> problem.feature(key, dimension)).toArray();
  }

  private Chart dots(Chart chart, double[] x, double[] y) {
    for (int at = 0; at < sample.length; at++) {
      int bucket = buckets.get(rank[view.scheme.bucketOf(sample[at])] % MAX_SERIES).number();
      chart.add("bucket " + bucket, Chart.Style.DOTS, x[at], y[at]);
    }
    return chart;
  }
}
