package dev.opthash.harness.internal.evaluate;

import dev.opthash.harness.internal.data.RecordedStream;
import dev.opthash.harness.internal.data.StreamKeys;
import dev.opthash.harness.internal.rivals.EstimatorFamily;
import dev.opthash.harness.internal.rivals.Rivals;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.internal.SketchAccess;
import dev.opthash.sketch.internal.counting.FallbackKind;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * An evaluation to run: each of our modes, our sketches with no prefix and every rival, at each
 * budget.
 *
 * @param budgets in bytes, ascending and distinct
 * @param seed the learner's seed, which the report records
 * @param prefixRows the rows to learn from; if empty, those of the first period
 * @param givenScheme the words for a scheme that the learner has, or nothing
 * @param paperAccounting whether to add the paper's estimator, with its memory counted as the paper
 *     does
 */
public record EvaluationPlan(
    List<Long> budgets,
    Learner learner,
    long seed,
    OptionalInt prefixRows,
    boolean paperAccounting,
    String givenScheme) {

  /**
   * Scores every estimator on a stream, which the report calls by this name.
   *
   * @param progress is given the share of the work that is done
   */
  public EvaluationResult run(String name, RecordedStream stream, DoubleConsumer progress) {
    if (stream.rows() < prefixRows.orElse(1)) {
      throw new BadArgumentException(
          "the stream has " + stream.rows() + " rows, too few for the prefix");
    }
    int rowsToLearn = prefixRows.orElseGet(() -> stream.periods().get(0).to());
    Prefix prefix = stream.prefix(rowsToLearn);
    StreamKeys keys = stream.indexKeys();
    StreamSummary summary =
        new StreamSummary(
            stream.rows(), keys.size(), rowsToLearn, prefix.size(), stream.hasNamedPeriods());
    Replay replay = new Replay(stream, keys, summary);
    List<EstimatorFamily> families = families(prefix);
    List<EstimatorScore> scores = new ArrayList<>();
    for (int budget = 0; budget < budgets.size(); budget++) {
      for (int family = 0; family < families.size(); family++) {
        replay.scoreBestSetting(families.get(family), budgets.get(budget)).ifPresent(scores::add);
        progress.accept((budget + (family + 1.0) / families.size()) / budgets.size());
      }
    }
    return new EvaluationResult(scores, new EvaluationLayout(scores, summary).page(name, seed));
  }

  private List<EstimatorFamily> families(Prefix prefix) {
    List<EstimatorFamily> families = new ArrayList<>();
    // The default mode comes first.
    List<Mode> modes =
        Stream.of(Mode.values()).sorted(Comparator.comparing(mode -> mode != Mode.HYBRID)).toList();
    modes.forEach(mode -> families.add(SketchEstimator.inMode(mode, learner, prefix, givenScheme)));
    modes.stream()
        .filter(mode -> SketchAccess.kindOf(mode).has(FallbackKind.Trait.WORKS_WITHOUT_TABLE))
        .map(SketchEstimator::unlearned)
        .forEach(families::add);
    if (paperAccounting) {
      families.add(SketchEstimator.withPaperAccounting(learner, prefix));
    }
    families.addAll(Rivals.ALL);
    return families;
  }
}
