package dev.opthash.harness.internal.finished;

import dev.opthash.harness.internal.data.RecordedStream;
import dev.opthash.harness.internal.report.Page;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Packer;
import dev.opthash.sketch.TableInfo;
import dev.opthash.solver.internal.BadArgumentException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * An evaluation of finished counts to run: every {@link Contender} at each budget.
 *
 * @param budgets in bytes, ascending and distinct; if empty, the exact table's size and its
 *     halvings
 * @param seed the learner's seed, which the report records
 */
public record FinishedPlan(List<Long> budgets, Packer packer, Learner learner, long seed) {
  /** The default budgets halve the exact table's size this many times. */
  private static final int HALVINGS = 5;

  /** Below this the headers of the files would decide the result. */
  private static final long MIN_DEFAULT_BUDGET = 200;

  /** The scores, by budget and then by contender, and the page that reports them. */
  public record Result(List<FinishedScore> scores, Page page) {}

  /**
   * Scores every contender on a stream, which the report calls by this name.
   *
   * @param progress is given the share of the work that is done
   */
  public Result run(String name, RecordedStream stream, DoubleConsumer progress) {
    if (stream.rows() == 0) {
      throw new BadArgumentException("the stream is empty");
    }
    FinishedScorer scorer = new FinishedScorer(stream, packer, learner);
    TableInfo exact = scorer.exactTable();
    List<Long> sizes = budgets.isEmpty() ? defaultBudgets(exact.bytes()) : budgets;
    List<FinishedScore> scores = new ArrayList<>();
    List<String> omissions = new ArrayList<>();
    double steps = (double) sizes.size() * Contender.values().length;
    for (long memory : sizes) {
      for (Contender contender : Contender.values()) {
        try {
          scores.add(scorer.score(contender, memory));
        } catch (BadArgumentException refused) {
          // A table can be smaller than any sketch, and is still worth measuring there.
          if (contender != Contender.SKETCH) {
            throw refused;
          }
          omissions.add(
              "At %s there is no sketch: %s.".formatted(Text.bytes(memory), refused.getMessage()));
        }
        progress.accept((scores.size() + omissions.size()) / steps);
      }
    }
    return new Result(scores, new FinishedLayout(scores, exact, omissions).page(name, seed));
  }

  /** The halvings of the exact size, rounded to two digits, and then the exact size. */
  private static List<Long> defaultBudgets(long exactBytes) {
    List<Long> sizes = new ArrayList<>();
    for (int halvings = HALVINGS; halvings > 0; halvings--) {
      long size = new BigDecimal(exactBytes >> halvings, new MathContext(2)).longValue();
      if (size >= MIN_DEFAULT_BUDGET) {
        sizes.add(size);
      }
    }
    sizes.add(exactBytes);
    return sizes;
  }
}
