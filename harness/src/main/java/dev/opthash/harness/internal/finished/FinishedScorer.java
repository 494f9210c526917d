package dev.opthash.harness.internal.finished;

import dev.opthash.harness.internal.data.RecordedStream;
import dev.opthash.harness.internal.data.StreamKeys;
import dev.opthash.harness.internal.evaluate.ErrorBreakdown;
import dev.opthash.harness.internal.evaluate.MeanErrors;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.harness.internal.rivals.CountMin;
import dev.opthash.harness.internal.rivals.Estimator;
import dev.opthash.harness.internal.rivals.Setting;
import dev.opthash.learn.FinishedCounts;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Packer;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.TableInfo;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** Builds each contender from all the counts of one stream, and measures it. */
final class FinishedScorer {
  private static final Comparator<FinishedScore> BY_LOSS =
      Comparator.comparingDouble(score -> score.errors().loss());

  private final RecordedStream stream;
  private final Packer packer;
  private final Learner learner;
  private final StreamKeys keys;
  private final Prefix prefix;
  private final FinishedCounts counts = new FinishedCounts();

  FinishedScorer(RecordedStream stream, Packer packer, Learner learner) {
    this.stream = stream;
    this.packer = packer;
    this.learner = learner;
    keys = stream.indexKeys();
    prefix = stream.prefix(stream.rows());
    keys.present().forEach(key -> counts.add(keys.bytes(key), keys.count(key)));
  }

  /** The exact table without check bits, which is the smallest that has no error. */
  TableInfo exactTable() {
    return packer.withFalsePositiveRate(1).pack(counts).info();
  }

  /** Throws {@link BadArgumentException} if the packer or the learner refuses. */
  FinishedScore score(Contender contender, long memory) {
    return switch (contender) {
      case TABLE -> table(contender, packer, memory);
      case GEOMETRIC_TABLE ->
          table(
              contender,
              packer
                  .withSolver(Solvers.of(new GeometricRanges()))
                  .withOptions(SolveOptions.defaults()),
              memory);
      case SKETCH -> bestSketch(memory);
      case COUNT_MIN -> bestCountMin(contender, CountMin.UpdateRule.STANDARD, memory);
      case CONSERVATIVE_COUNT_MIN ->
          bestCountMin(contender, CountMin.UpdateRule.CONSERVATIVE, memory);
    };
  }

  /** A table's errors were measured on every key when it was packed. */
  private FinishedScore table(Contender contender, Packer chosen, long memory) {
    TableInfo info = chosen.withMemory(memory).pack(counts).info();
    return new FinishedScore(
        contender,
        memory,
        info.bytes(),
        Text.whole(info.buckets()) + (info.buckets() == 1 ? " bucket" : " buckets"),
        new MeanErrors(info.averageError(), info.weightedError()),
        info.falsePositiveRate(),
        info.meanAbsentEstimate());
  }

  /** The best of the modes that take the budget. If none does, one's refusal is thrown. */
  private FinishedScore bestSketch(long memory) {
    List<FinishedScore> scores = new ArrayList<>();
    List<BadArgumentException> refusals = new ArrayList<>();
    for (Mode mode : Mode.values()) {
      try {
        Sketch sketch = learner.withMemory(memory).withMode(mode).learn(prefix);
        scores.add(
            measure(
                Contender.SKETCH,
                memory,
                sketch.info().bytes(),
                Text.words(mode),
                key -> sketch.estimate(keys.bytes(key), keys.features(key))));
      } catch (BadArgumentException refused) {
        refusals.add(refused);
      }
    }
    return scores.stream().min(BY_LOSS).orElseThrow(() -> refusals.get(0));
  }

  private FinishedScore bestCountMin(Contender contender, CountMin.UpdateRule rule, long memory) {
    return Collections.min(
        CountMin.settings(keys::hash, memory, rule).parallelStream()
            .map(setting -> countMin(contender, setting, memory))
            .toList(),
        BY_LOSS);
  }

  private FinishedScore countMin(Contender contender, Setting setting, long memory) {
    Estimator estimator = setting.newEstimator();
    if (estimator.ignoresOrder()) {
      keys.present().forEach(key -> estimator.update(key, keys.count(key)));
    } else {
      for (int row = 0; row < stream.rows(); row++) {
        estimator.update(stream.key(row), stream.weight(row));
      }
    }
    return measure(
        contender, memory, estimator.bytes(), setting.description(), estimator::estimate);
  }

  private FinishedScore measure(
      Contender contender, long memory, long bytes, String setting, IntToDoubleFunction estimate) {
    double[] absent = keys.absent().mapToDouble(estimate).toArray();
    return new FinishedScore(
        contender,
        memory,
        bytes,
        setting,
        ErrorBreakdown.measure(estimate, keys.present(), keys::count, prefix.size()).all(),
        (double) DoubleStream.of(absent).filter(count -> count > 0).count() / absent.length,
        DoubleStream.of(absent).sum() / absent.length);
  }
}
