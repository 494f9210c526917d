package dev.opthash.harness;

import dev.opthash.harness.internal.Text;
import dev.opthash.harness.internal.TextTable;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Lays out a comparison's runs as a report. */
final class ComparisonPage {
  private static final int MOST_INSTANCES_CHARTED = 6;

  /** Times below this are noise. */
  private static final double TICK = 1e-3;

  private final List<Comparison.Run> runs;
  private final Map<String, List<Comparison.Run>> byContestant;
  private final Map<String, List<Comparison.Run>> byInstance;

  /** The runs in which the front door dropped a bound. */
  private final List<Comparison.Run> selfRefuted;

  ComparisonPage(List<Comparison.Run> runs, List<Comparison.Run> selfRefuted) {
    this.runs = runs;
    this.selfRefuted = selfRefuted;
    byContestant = grouped(runs, Comparison.Run::contestant);
    byInstance = grouped(runs, Comparison.Run::instance);
  }

  private static Map<String, List<Comparison.Run>> grouped(
      List<Comparison.Run> runs, Function<Comparison.Run, String> by) {
    return runs.stream()
        .collect(Collectors.groupingBy(by, LinkedHashMap::new, Collectors.toList()));
  }

  Report<Comparison.Run> report(SolveOptions options, List<Long> seeds) {
    List<Section> sections = new ArrayList<>();
    String limits =
        "Medians over "
            + seeds.size()
            + (seeds.size() == 1 ? " seed" : " seeds")
            + ", with a limit of "
            + Text.number(options.timeLimit().toMillis() / 1e3)
            + " s and "
            + options.threads()
            + " threads. The spread is from the best seed's objective to the worst's.";
    sections.add(new Section("Results", limits, List.of(), List.of(results()), true));
    TextTable notes = new TextTable("Instance", "Solver", "Note");
    runs.stream()
        .filter(run -> !run.note().isEmpty())
        .map(run -> List.of(run.instance(), run.contestant(), run.note()))
        .distinct()
        .forEach(row -> notes.add(row.toArray(String[]::new)));
    if (!notes.rows().isEmpty()) {
      sections.add(
          new Section("Notes", "What the backends said.", List.of(), List.of(notes), true));
    }
    sections.add(
        new Section(
            "Performance profiles",
            "The share of its runs in which a solver was within a factor of the fastest. Higher and"
                + " further left is better.",
            List.of(
                profile("Time to a proof", Comparison.Run::secondsToProof),
                profile(
                    "Time to the best known scheme",
                    run -> isBest(run) ? run.secondsToBest() : Double.NaN)),
            List.of(),
            false));
    byInstance.entrySet().stream()
        .limit(MOST_INSTANCES_CHARTED)
        .forEach(
            instance ->
                sections.add(
                    new Section(
                        instance.getKey() + " over time",
                        "The first seed's runs. A chain of several stages also has a chart of its"
                            + " own.",
                        overTime(instance.getValue(), seeds.get(0)),
                        List.of(),
                        false)));
    return new Report<>(
        "Solvers on "
            + (byInstance.size() == 1 ? runs.get(0).instance() : byInstance.size() + " instances"),
        verdict(),
        sections,
        runs,
        runs,
        seeds);
  }

  private static boolean isBest(Comparison.Run run) {
    return run.gapToBest() <= Solution.TOLERANCE;
  }

  private static long count(List<Comparison.Run> some, Predicate<Comparison.Run> test) {
    return some.stream().filter(test).count();
  }

  private static DescriptiveStatistics statistics(
      List<Comparison.Run> some, ToDoubleFunction<Comparison.Run> value) {
    return new DescriptiveStatistics(
        some.stream().mapToDouble(value).filter(Double::isFinite).toArray());
  }

  private static double median(List<Comparison.Run> some, ToDoubleFunction<Comparison.Run> value) {
    return statistics(some, value).getPercentile(50);
  }

  private List<String> verdict() {
    List<String> verdict = new ArrayList<>(contradictions());
    Predicate<Comparison.Run> proved =
        run -> run.status() == Comparison.Outcome.OPTIMAL && isBest(run);
    verdict.add(
        winner(proved, Comparison.Run::secondsToProof, "proved optimality")
            .orElse("No solver proved optimality within the limit."));
    verdict.add(
        winner(
                ComparisonPage::isBest,
                Comparison.Run::secondsToBest,
                "reached the best known scheme")
            .orElse("No solver found a scheme."));
    for (Comparison.Outcome mishap :
        List.of(
            Comparison.Outcome.CRASHED, Comparison.Outcome.FAILED, Comparison.Outcome.OVERRAN)) {
      List<String> names =
          runs.stream()
              .filter(run -> run.status() == mishap)
              .map(Comparison.Run::contestant)
              .distinct()
              .toList();
      if (!names.isEmpty()) {
        verdict.add("Runs that " + Text.words(mishap) + ": " + String.join("; ", names) + ".");
      }
    }
    return verdict;
  }

  /** Who did it in the most runs, and among those the soonest. */
  private Optional<String> winner(
      Predicate<Comparison.Run> did, ToDoubleFunction<Comparison.Run> seconds, String what) {
    ToDoubleFunction<List<Comparison.Run>> time =
        some -> median(some.stream().filter(did).toList(), seconds);
    return byContestant.values().stream()
        .filter(some -> count(some, did) > 0)
        .min(
            Comparator.<List<Comparison.Run>>comparingLong(some -> -count(some, did))
                .thenComparingDouble(time))
        .map(
            some ->
                "Best: "
                    + some.get(0).contestant()
                    + " "
                    + what
                    + " in "
                    + count(some, did)
                    + " of "
                    + some.size()
                    + " runs, in a median of "
                    + Text.seconds(time.applyAsDouble(some))
                    + " s.");
  }

  private List<String> contradictions() {
    Set<String> found = new LinkedHashSet<>();
    byInstance.forEach(
        (instance, some) ->
            some.stream()
                .filter(run -> Double.isFinite(run.objective()))
                .min(Comparator.comparingDouble(Comparison.Run::objective))
                .ifPresent(
                    best -> {
                      for (Comparison.Run run : some) {
                        if (run.lowerBound() > best.objective() * (1 + Solution.TOLERANCE)) {
                          found.add(
                              "CONTRADICTION on "
                                  + instance
                                  + ": the bound of "
                                  + run.contestant()
                                  + ", "
                                  + Text.precise(run.lowerBound())
                                  + ", is above the objective of "
                                  + best.contestant()
                                  + ", "
                                  + Text.precise(best.objective())
                                  + ".");
                        }
                      }
                    }));
    for (Comparison.Run run : selfRefuted) {
      found.add(
          "CONTRADICTION on "
              + run.instance()
              + ": "
              + run.contestant()
              + " gave a bound above a scheme of its own run.");
    }
    return List.copyOf(found);
  }

  private TextTable results() {
    TextTable table =
        new TextTable(
            "Instance",
            "Solver",
            "Status",
            ">Objective",
            ">Bound",
            ">Gap to best",
            ">Spread",
            ">To best (s)",
            ">To proof (s)");
    byInstance.forEach(
        (instance, all) ->
            grouped(all, Comparison.Run::contestant)
                .forEach(
                    (contestant, some) -> {
                      Map<String, List<Comparison.Run>> outcomes =
                          grouped(some, run -> run.status().name());
                      String status =
                          outcomes.entrySet().stream()
                              .map(
                                  outcome ->
                                      (outcomes.size() == 1 ? "" : outcome.getValue().size() + " ")
                                          + outcome.getKey())
                              .collect(Collectors.joining(", "));
                      DescriptiveStatistics objective = statistics(some, Comparison.Run::objective);
                      table.add(
                          instance,
                          contestant,
                          status,
                          Text.precise(objective.getPercentile(50)),
                          Text.precise(median(some, Comparison.Run::lowerBound)),
                          Text.percent(median(some, Comparison.Run::gapToBest)),
                          Text.percent(
                              objective.getMax() == 0
                                  ? 0
                                  : 1 - objective.getMin() / objective.getMax()),
                          Text.seconds(median(some, Comparison.Run::secondsToBest)),
                          Text.seconds(median(some, Comparison.Run::secondsToProof)));
                    }));
    return table;
  }

  /** After Dolan and Moré, with each instance and seed as one problem. */
  private Chart profile(String title, ToDoubleFunction<Comparison.Run> seconds) {
    ToDoubleFunction<Comparison.Run> factor =
        run ->
            Math.max(TICK, seconds.applyAsDouble(run))
                / Math.max(
                    TICK,
                    statistics(
                            runs.stream()
                                .filter(
                                    other ->
                                        other.instance().equals(run.instance())
                                            && other.seed() == run.seed())
                                .toList(),
                            seconds)
                        .getMin());
    double end = 2 * Math.max(5, statistics(runs, factor).getMax());
    Chart chart = new Chart(title, "Factor of the fastest time", "Share of runs (%)", true);
    byContestant.forEach(
        (contestant, some) -> {
          double[] factors = statistics(some, factor).getSortedValues();
          chart.declare(contestant, Chart.Style.STEPS);
          if (factors.length > 0) {
            chart.add(contestant, Chart.Style.STEPS, factors[0], 0);
            for (int at = 0; at <= factors.length; at++) {
              chart.add(
                  contestant,
                  Chart.Style.STEPS,
                  at < factors.length ? factors[at] : end,
                  100.0 * Math.min(at + 1, factors.length) / some.size());
            }
          }
        });
    return chart;
  }

  private static List<Chart> overTime(List<Comparison.Run> some, long seed) {
    List<Chart> charts =
        new ArrayList<>(
            List.of(
                new Chart("Objective", "Seconds", "Objective", true),
                new Chart("Lower bound", "Seconds", "Lower bound", true)));
    for (Comparison.Run run : some.stream().filter(run -> run.seed() == seed).toList()) {
      trace(charts.get(0), run.contestant(), run, Comparison.Point::objective);
      trace(charts.get(1), run.contestant(), run, Comparison.Point::lowerBound);
      if (run.trace().stream().map(Comparison.Point::stage).distinct().count() > 1) {
        Chart stages =
            new Chart("The stages of " + run.contestant(), "Seconds", "Objective and bound", true);
        trace(stages, "objective", run, Comparison.Point::objective);
        trace(stages, "lower bound", run, Comparison.Point::lowerBound);
        run.trace()
            .forEach(
                at ->
                    stages.add(
                        at.stage() + " starts", Chart.Style.MARK, Math.max(TICK, at.seconds()), 0));
        charts.add(stages);
      }
    }
    return charts;
  }

  private static void trace(
      Chart chart, String name, Comparison.Run run, ToDoubleFunction<Comparison.Point> value) {
    chart.declare(name, Chart.Style.STEPS);
    Stream.concat(
            run.trace().stream(),
            Stream.of(new Comparison.Point("", run.seconds(), run.objective(), run.lowerBound())))
        .filter(at -> value.applyAsDouble(at) > 0 || run.objective() == 0)
        .forEach(
            at ->
                chart.add(
                    name,
                    Chart.Style.STEPS,
                    Math.max(TICK, at.seconds()),
                    value.applyAsDouble(at)));
  }
}
