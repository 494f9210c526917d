package dev.opthash.harness;

import dev.opthash.harness.internal.Text;
import dev.opthash.learn.Learner;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Plays one stream to our three modes and to classical sketches at equal bytes, and measures their
 * errors. Immutable: each {@code with} method returns a changed copy.
 *
 * <p>Our learner sees the prefix alone. Each rival gets the best of its settings in hindsight.
 */
public final class Evaluation {
  /**
   * The paper's two metrics over some keys. Both are NaN if there are no such keys.
   *
   * @param average the mean absolute error of a key
   * @param weighted the same with each key weighted by its count: the "expected magnitude"
   */
  public record Errors(double average, double weighted) {}

  /** The errors at the end of a period, over the keys that occur in it, as in the paper. */
  public record PeriodScore(String period, Errors all, Errors seen, Errors unseen) {}

  /** The error as a share of the count, around one rank of the keys by count. */
  public record RankScore(int rank, long count, double relativeError) {}

  /**
   * One estimator at one budget, over all keys at the end of the stream.
   *
   * @param bytes the most that it took
   * @param setting the best of its settings
   * @param seen over the keys of the prefix
   * @param unseen over the others
   */
  public record Score(
      String estimator,
      long memory,
      long bytes,
      String setting,
      double averageError,
      double weightedError,
      Errors seen,
      Errors unseen,
      List<PeriodScore> periods,
      List<RankScore> ranks) {}

  // Written only on a fresh copy, before it is returned.
  private final List<Long> budgets;
  private Learner learner = new Learner();
  private long seed;
  private int prefixRows;
  private boolean paperAccounting;
  private DoubleConsumer progress = done -> {};

  /** An evaluation at each of these numbers of bytes. */
  public Evaluation(List<Long> budgets) {
    if (budgets.isEmpty()) {
      throw new IllegalArgumentException("an evaluation needs at least one budget");
    }
    this.budgets = budgets.stream().distinct().sorted().toList();
  }

  private Evaluation with(Consumer<Evaluation> change) {
    Evaluation copy = new Evaluation(budgets);
    copy.learner = learner;
    copy.seed = seed;
    copy.prefixRows = prefixRows;
    copy.paperAccounting = paperAccounting;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }

  /** Sets the learner, and options that replace its own. Its memory and mode are replaced too. */
  public Evaluation withLearner(Learner learner, SolveOptions options) {
    return with(
        copy -> {
          copy.learner = learner.withOptions(options);
          copy.seed = options.seed();
        });
  }

  /** Sets the rows to learn from. The default is the first period, or else the first tenth. */
  public Evaluation withPrefixRows(int rows) {
    if (rows < 1) {
      throw new BadArgumentException("the prefix needs at least one row");
    }
    return with(copy -> copy.prefixRows = rows);
  }

  /** Adds {@code paper-static}: the paper's estimator, with memory counted as the paper does. */
  public Evaluation withPaperAccounting() {
    return with(copy -> copy.paperAccounting = true);
  }

  /** Sets a listener for the share of the work that is done. */
  public Evaluation withProgress(DoubleConsumer listener) {
    return with(copy -> copy.progress = listener);
  }

  /** Runs every estimator on a stream, which the report calls by this name. */
  public Report<Score> run(String name, Recording stream) {
    if (stream.rows() == 0 || prefixRows > stream.rows()) {
      throw new BadArgumentException(
          "the stream has " + stream.rows() + " rows, too few for the prefix");
    }
    int rows = prefixRows > 0 ? prefixRows : stream.periods().get(0).to();
    Replay replay = new Replay(stream, rows);
    List<Score> scores = new ArrayList<>();
    for (int at = 0; at < budgets.size(); at++) {
      long memory = budgets.get(at);
      Map<String, List<Contestants.Setting>> contestants =
          replay.contestants.at(memory, learner, paperAccounting);
      int done = 0;
      for (Map.Entry<String, List<Contestants.Setting>> contestant : contestants.entrySet()) {
        replay
            .best(contestant.getValue(), memory)
            .ifPresent(setting -> scores.add(replay.score(contestant.getKey(), setting, memory)));
        progress.accept((at + (double) ++done / contestants.size()) / budgets.size());
      }
    }
    String facts =
        Text.whole(stream.rows())
            + " rows and "
            + Text.whole(stream.totals().size())
            + " keys. The prefix is the first "
            + Text.whole(rows)
            + " rows, with "
            + Text.whole(replay.contestants.seenKeys())
            + " keys.";
    return new EvaluationPage(scores, stream.hasPeriods())
        .report(name, facts, seed, replay.finalBytes);
  }
}
