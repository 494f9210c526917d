package dev.opthash.harness.internal.evaluate;

import dev.opthash.harness.internal.data.StreamKeys;
import dev.opthash.harness.internal.report.Page;
import dev.opthash.harness.internal.report.Section;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.report.TextTable;
import dev.opthash.harness.internal.rivals.EstimatorFamily;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Arranges an evaluation's scores into the sections of a page. */
final class EvaluationLayout {
  private final List<EstimatorScore> scores;
  private final StreamSummary stream;
  private final EvaluationStatistics statistics;

  EvaluationLayout(List<EstimatorScore> scores, StreamSummary stream) {
    this.scores = scores;
    this.stream = stream;
    statistics = new EvaluationStatistics(scores);
  }

  Page page(String streamName, long seed) {
    List<Section> sections = new ArrayList<>();
    sections.add(errorsAtEnd());
    sections.add(learnedSketches());
    sections.add(seenAndUnseenKeys());
    // Errors over time are charted for the least and the greatest budget only.
    List<Long> budgets = statistics.budgets();
    Stream.of(budgets.get(0), budgets.get(budgets.size() - 1))
        .distinct()
        .map(this::errorsOverTime)
        .forEach(sections::add);
    sections.add(errorsByRank());
    sections.add(heavyAndAbsentKeys());
    sections.add(settings());
    return new Page(
        "Estimators on " + streamName,
        new EvaluationVerdict(statistics).sentences(),
        sections,
        List.of(seed));
  }

  private Section errorsAtEnd() {
    TextTable table = new TextTable(">Memory", "Estimator", ">Bytes", ">Average", ">Weighted");
    for (EstimatorScore score : scores) {
      MeanErrors errors = score.atEnd().all();
      table.add(
          Text.bytes(score.memory()),
          score.name(),
          Text.whole(score.peakBytes()),
          Text.number(errors.average()),
          Text.number(errors.weighted()));
    }
    String sizes =
        "%s rows and %s keys. The prefix is the first %s rows, with %s keys."
            .formatted(
                Text.whole(stream.rows()),
                Text.whole(stream.keys()),
                Text.whole(stream.prefixRows()),
                Text.whole(stream.seenKeys()));
    return Section.everywhere(
        "Errors over all keys",
        sizes + " The weighted error weighs each key by its count." + unusedMemory(),
        ErrorCharts.besideBestRival(statistics),
        List.of(table));
  }

  private Section seenAndUnseenKeys() {
    TextTable table =
        new TextTable(
            ">Memory",
            "Estimator",
            ">Seen average",
            ">Seen weighted",
            ">Unseen average",
            ">Unseen weighted");
    for (EstimatorScore score : scores) {
      ErrorBreakdown errors = score.atEnd();
      table.add(
          Text.bytes(score.memory()),
          score.name(),
          Text.number(errors.seen().average()),
          Text.number(errors.seen().weighted()),
          Text.number(errors.unseen().average()),
          Text.number(errors.unseen().weighted()));
    }
    return Section.htmlOnly(
        "Every estimator",
        "The charts are over all keys. The table parts the keys seen in the prefix from the"
            + " others.",
        ErrorCharts.byMemory(scores, "at the end", score -> score.atEnd().all()),
        List.of(table));
  }

  /**
   * A reader would assume that each estimator filled its budget, so this names those that cannot.
   */
  private String unusedMemory() {
    StringBuilder sentences = new StringBuilder();
    for (EstimatorFamily family : statistics.families()) {
      Optional<String> reason = family.unusedMemoryReason();
      List<String> shares =
          statistics.wellUnderBudget(family).stream()
              .map(
                  score ->
                      100 * score.finalBytes() / score.memory()
                          + "% of "
                          + Text.bytes(score.memory()))
              .toList();
      if (reason.isPresent() && !shares.isEmpty()) {
        sentences.append(
            " At the end, %s used only %s: %s."
                .formatted(family.name(), String.join(", ", shares), reason.get()));
      }
    }
    return sentences.isEmpty() ? "" : " Bytes are at the peak." + sentences;
  }

  private Section errorsOverTime(long memory) {
    String when = "at " + Text.bytes(memory);
    return Section.htmlOnly(
        "Errors over time " + when,
        "At the end of each period, over the keys that occur in it.",
        ErrorCharts.byPeriod(statistics.atBudget(memory), when, stream.hasNamedPeriods()),
        List.of());
  }

  private Section errorsByRank() {
    List<EstimatorScore.AtRank> ranks = scores.get(0).ranks();
    TextTable table =
        new TextTable(
            row(
                ">Memory",
                "Estimator",
                ranks.stream().map(at -> ">Rank " + Text.whole(at.rank()))));
    table.add(row("", "(true count)", ranks.stream().map(at -> Text.whole(at.count()))));
    for (EstimatorScore score : scores) {
      table.add(
          row(
              Text.bytes(score.memory()),
              score.name(),
              score.ranks().stream().map(at -> Text.percent(at.relativeError()))));
    }
    return Section.htmlOnly(
        "Error by rank",
        "The error as a share of the count, around each rank of the keys by count.",
        List.of(),
        List.of(table));
  }

  private static String[] row(String memory, String estimator, Stream<String> byRank) {
    return Stream.concat(Stream.of(memory, estimator), byRank).toArray(String[]::new);
  }

  private Section heavyAndAbsentKeys() {
    TextTable table =
        new TextTable(
            ">Memory", "Estimator", ">Top 100", ">Top 1,000", ">Absent mean", ">Absent largest");
    for (EstimatorScore score : scores) {
      KeyMeasures measures = score.keyMeasures();
      table.add(
          Text.bytes(score.memory()),
          score.name(),
          Text.percent(measures.top100Precision()),
          Text.percent(measures.top1000Precision()),
          Text.number(measures.meanAbsentEstimate()),
          Text.number(measures.largestAbsentEstimate()));
    }
    return Section.htmlOnly(
        "Heavy and absent keys",
        "The share of the keys with the highest estimates that are truly among the heaviest, and"
            + " what "
            + Text.whole(StreamKeys.ABSENT_KEYS)
            + " keys read that are not in the stream.",
        List.of(),
        List.of(table));
  }

  private Section learnedSketches() {
    TextTable table = new TextTable(">Memory", "Sketch", "Table and solver");
    scores.stream()
        .filter(score -> score.family().role().learnsFromPrefix())
        .forEach(score -> table.add(Text.bytes(score.memory()), score.name(), score.setting()));
    return Section.everywhere(
        "Learned sketches",
        "A solver is needed where stored keys share buckets.",
        List.of(),
        List.of(table));
  }

  private Section settings() {
    TextTable table = new TextTable(">Memory", "Estimator", "Setting");
    scores.stream()
        .filter(score -> !score.setting().isEmpty() && !score.family().role().learnsFromPrefix())
        .forEach(score -> table.add(Text.bytes(score.memory()), score.name(), score.setting()));
    return Section.htmlOnly(
        "Settings",
        "Each rival has the best of its settings in hindsight. Those named typical are told the"
            + " typical count of the keys that they do not hold. The learned Count-Min has an"
            + " oracle that knows the whole stream.",
        List.of(),
        List.of(table));
  }
}
