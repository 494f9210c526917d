package dev.opthash.harness;

import dev.opthash.harness.internal.Text;
import dev.opthash.harness.internal.TextTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Lays out an evaluation's scores as a report. */
final class EvaluationPage {
  private static final Set<String> OURS = Set.of("hybrid", "static", "adaptive", "paper-static");
  private static final double MOST_OF_THE_MEMORY = 0.8;

  private final List<Evaluation.Score> scores;
  private final boolean namedPeriods;
  private final List<Long> budgets;

  EvaluationPage(List<Evaluation.Score> scores, boolean namedPeriods) {
    this.scores = scores;
    this.namedPeriods = namedPeriods;
    budgets = scores.stream().map(Evaluation.Score::memory).distinct().toList();
  }

  Report<Evaluation.Score> report(
      String name, String facts, long seed, Map<Evaluation.Score, Long> finalBytes) {
    List<Section> sections = new ArrayList<>();
    sections.add(
        new Section(
            "Errors over all keys",
            facts + " The weighted error weighs each key by its count." + unusedMemory(finalBytes),
            byMemory(
                "at the end",
                score -> new Evaluation.Errors(score.averageError(), score.weightedError())),
            List.of(mainTable()),
            true));
    for (long memory :
        budgets.size() <= 2 ? budgets : List.of(budgets.get(0), budgets.get(budgets.size() - 1))) {
      sections.add(
          new Section(
              "Errors over time at " + Text.bytes(memory),
              "At the end of each period, over the keys that occur in it.",
              byPeriod(memory),
              List.of(),
              false));
    }
    sections.add(
        new Section(
            "Error by rank",
            "The error as a share of the count, around each rank of the keys by count.",
            List.of(),
            List.of(rankTable()),
            true));
    sections.add(
        new Section(
            "Settings",
            "Each rival has the best of its settings in hindsight. The learned Count-Min has an"
                + " oracle that knows the whole stream.",
            List.of(),
            List.of(settingsTable()),
            false));
    return new Report<>(
        "Estimators on " + name,
        budgets.stream().map(this::verdict).toList(),
        sections,
        scores,
        csvRows(),
        List.of(seed));
  }

  /** DataSketches cannot be sized to a budget, and a reader would assume that it filled its own. */
  private String unusedMemory(Map<Evaluation.Score, Long> finalBytes) {
    List<String> shares = new ArrayList<>();
    for (Evaluation.Score score : scores) {
      long bytes = finalBytes.getOrDefault(score, score.bytes());
      if (score.estimator().equals("datasketches")
          && bytes < MOST_OF_THE_MEMORY * (double) score.memory()) {
        shares.add(100 * bytes / score.memory() + "% of " + Text.bytes(score.memory()));
      }
    }
    return shares.isEmpty()
        ? ""
        : " Bytes are at the peak. At the end, datasketches used only "
            + String.join(", ", shares)
            + ": its slots come in powers of two, and it drops about half of its keys whenever they"
            + " fill.";
  }

  private Stream<Evaluation.Score> at(long memory) {
    return scores.stream().filter(score -> score.memory() == memory);
  }

  private String verdict(long memory) {
    return "At "
        + Text.bytes(memory)
        + ": "
        + verdict(memory, "average", Evaluation.Score::averageError)
        + "; "
        + verdict(memory, "weighted", Evaluation.Score::weightedError)
        + ".";
  }

  /** The best of ours beside the best rival that could be run, which the oracle's cannot. */
  private String verdict(long memory, String metric, ToDoubleFunction<Evaluation.Score> error) {
    Comparator<Evaluation.Score> order = Comparator.comparingDouble(error);
    Evaluation.Score ours =
        at(memory)
            .filter(
                score -> OURS.contains(score.estimator()) && !score.estimator().startsWith("paper"))
            .min(order)
            .orElseThrow();
    Evaluation.Score rival =
        at(memory)
            .filter(
                score ->
                    !OURS.contains(score.estimator()) && !score.estimator().startsWith("learned"))
            .min(order)
            .orElseThrow();
    int side = order.compare(ours, rival);
    Evaluation.Score first = side <= 0 ? ours : rival;
    Evaluation.Score second = side <= 0 ? rival : ours;
    return side == 0
        ? ours.estimator()
            + " and "
            + rival.estimator()
            + " tie in "
            + metric
            + " error, at "
            + Text.number(error.applyAsDouble(ours))
        : first.estimator()
            + " wins in "
            + metric
            + " error, "
            + Text.number(error.applyAsDouble(first))
            + " against "
            + Text.number(error.applyAsDouble(second))
            + " for "
            + second.estimator();
  }

  private TextTable mainTable() {
    TextTable table =
        new TextTable(
            ">Memory",
            "Estimator",
            ">Bytes",
            ">Average",
            ">Weighted",
            ">Seen avg",
            ">Seen wtd",
            ">Unseen avg",
            ">Unseen wtd");
    for (Evaluation.Score score : scores) {
      table.add(
          Text.bytes(score.memory()),
          score.estimator(),
          Text.whole(score.bytes()),
          Text.number(score.averageError()),
          Text.number(score.weightedError()),
          Text.number(score.seen().average()),
          Text.number(score.seen().weighted()),
          Text.number(score.unseen().average()),
          Text.number(score.unseen().weighted()));
    }
    return table;
  }

  private TextTable rankTable() {
    List<Evaluation.RankScore> ranks = scores.get(0).ranks();
    TextTable table =
        new TextTable(
            Stream.concat(
                    Stream.of(">Memory", "Estimator"),
                    ranks.stream().map(rank -> ">Rank " + Text.whole(rank.rank())))
                .toArray(String[]::new));
    table.add(
        Stream.concat(
                Stream.of("", "(true count)"), ranks.stream().map(rank -> Text.whole(rank.count())))
            .toArray(String[]::new));
    for (Evaluation.Score score : scores) {
      table.add(
          Stream.concat(
                  Stream.of(Text.bytes(score.memory()), score.estimator()),
                  score.ranks().stream().map(rank -> Text.percent(rank.relativeError())))
              .toArray(String[]::new));
    }
    return table;
  }

  private TextTable settingsTable() {
    TextTable table = new TextTable(">Memory", "Estimator", "Setting");
    scores.stream()
        .filter(score -> !score.setting().isEmpty())
        .forEach(
            score -> table.add(Text.bytes(score.memory()), score.estimator(), score.setting()));
    return table;
  }

  List<Chart> byMemory(String when, Function<Evaluation.Score, Evaluation.Errors> errors) {
    List<Chart> charts = pair(when, "Memory (KB)");
    for (Evaluation.Score score : scores) {
      add(charts, score.estimator(), score.memory() / 1e3, errors.apply(score));
    }
    return charts;
  }

  private List<Chart> byPeriod(long memory) {
    List<Chart> charts =
        pair(
            "at " + Text.bytes(memory),
            namedPeriods ? "Period, from the end of the prefix" : "Share of the stream (%)");
    at(memory)
        .forEach(
            score -> {
              for (int at = 0; at < score.periods().size(); at++) {
                Evaluation.PeriodScore period = score.periods().get(at);
                add(
                    charts,
                    score.estimator(),
                    namedPeriods ? at : Double.parseDouble(period.period().replace("%", "")),
                    period.all());
              }
            });
    return charts;
  }

  private static List<Chart> pair(String when, String xTitle) {
    boolean logX = xTitle.startsWith("Memory");
    return List.of(
        new Chart("Average error " + when, xTitle, "Average error", logX),
        new Chart("Weighted error " + when, xTitle, "Weighted error", logX));
  }

  private static void add(List<Chart> pair, String estimator, double x, Evaluation.Errors errors) {
    Chart.Style style = OURS.contains(estimator) ? Chart.Style.LINE : Chart.Style.DASHED;
    pair.get(0).add(estimator, style, x, errors.average());
    pair.get(1).add(estimator, style, x, errors.weighted());
  }

  private record CsvRow(
      String estimator,
      long memory,
      long bytes,
      String setting,
      String period,
      Evaluation.Errors all,
      Evaluation.Errors seen,
      Evaluation.Errors unseen) {}

  /** The whole stream's row has no period. */
  private List<CsvRow> csvRows() {
    List<CsvRow> rows = new ArrayList<>();
    for (Evaluation.Score score : scores) {
      Stream.concat(
              Stream.of(
                  new Evaluation.PeriodScore(
                      "",
                      new Evaluation.Errors(score.averageError(), score.weightedError()),
                      score.seen(),
                      score.unseen())),
              score.periods().stream())
          .forEach(
              period ->
                  rows.add(
                      new CsvRow(
                          score.estimator(),
                          score.memory(),
                          score.bytes(),
                          score.setting(),
                          period.period(),
                          period.all(),
                          period.seen(),
                          period.unseen())));
    }
    return rows;
  }
}
