package dev.opthash.harness;

import dev.opthash.harness.internal.evaluate.ErrorBreakdown;
import dev.opthash.harness.internal.evaluate.EstimatorScore;
import dev.opthash.harness.internal.evaluate.EvaluationPlan;
import dev.opthash.harness.internal.evaluate.EvaluationResult;
import dev.opthash.harness.internal.evaluate.MeanErrors;
import dev.opthash.harness.internal.report.Json;
import dev.opthash.harness.internal.report.Text;
import dev.opthash.learn.Learner;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Plays one stream to each of our modes and to classical sketches at equal bytes, and measures
 * their errors. Our learner sees the prefix alone. Each rival gets the best of its settings in
 * hindsight.
 *
 * <p>It is immutable, and safe to share between threads: each {@code with} method returns a changed
 * copy. A run tries settings in parallel, on the common fork-join pool.
 */
public final class Evaluation {
  /**
   * The paper's two metrics over some keys. Both are NaN if there are no such keys.
   *
   * @param average the mean absolute error of a key: Σ |estimate − count| / keys
   * @param weighted the same with each key weighted by its count, which the paper calls the
   *     expected magnitude: Σ count · |estimate − count| / Σ count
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

  /** Written only before a constructor takes it, whose final field then publishes it safely. */
  private static final class Choices {
    List<Long> budgets = List.of();
    Learner learner = new Learner();
    long seed;
    OptionalInt prefixRows = OptionalInt.empty();
    boolean paperAccounting;
    UnaryOperator<Learner> givingScheme = learner -> learner;
    String schemeInWords = "";
    DoubleConsumer progress = done -> {};

    Choices copy() {
      Choices copy = new Choices();
      copy.budgets = budgets;
      copy.learner = learner;
      copy.seed = seed;
      copy.prefixRows = prefixRows;
      copy.paperAccounting = paperAccounting;
      copy.givingScheme = givingScheme;
      copy.schemeInWords = schemeInWords;
      copy.progress = progress;
      return copy;
    }
  }

  private final Choices chosen;

  /**
   * An evaluation at each of these numbers of bytes.
   *
   * @throws IllegalArgumentException if there are none
   */
  public Evaluation(List<Long> budgets) {
    if (budgets.isEmpty()) {
      throw new IllegalArgumentException("an evaluation needs at least one budget");
    }
    Choices choices = new Choices();
    choices.budgets = budgets.stream().distinct().sorted().toList();
    chosen = choices;
  }

  private Evaluation(Evaluation original, Consumer<Choices> change) {
    Choices copy = original.chosen.copy();
    change.accept(copy);
    chosen = copy;
  }

  /** Sets the learner, and options that replace its own. Its memory and mode are replaced too. */
  public Evaluation withLearner(Learner learner, SolveOptions options) {
    return new Evaluation(
        this,
        copy -> {
          copy.learner = learner.withOptions(options);
          copy.seed = options.seed();
        });
  }

  /**
   * Stores these keys in these buckets in every learned mode, as {@link Learner#withScheme} does.
   * The report gives the scheme's estimation error on its own counts.
   *
   * @throws IllegalArgumentException unless the keys are distinct, and as many as the scheme's
   */
  public Evaluation withScheme(List<String> keys, Scheme scheme) {
    List<String> kept = List.copyOf(keys);
    // This is called only to refuse keys that do not fit the scheme.
    new Learner().withScheme(kept, scheme);
    long[] counts = IntStream.range(0, scheme.size()).mapToLong(scheme::count).toArray();
    double error =
        Problem.builder(counts).buckets(scheme.buckets()).build().cost(scheme).estimationError();
    return new Evaluation(
        this,
        copy -> {
          copy.givingScheme = learner -> learner.withScheme(kept, scheme);
          copy.schemeInWords =
              "given as a scheme with the objective " + Text.precise(error) + " at lambda 1";
        });
  }

  /**
   * Sets the rows to learn from. The default is the first period, or else the first tenth.
   *
   * @throws IllegalArgumentException if they are fewer than 1
   */
  public Evaluation withPrefixRows(int rows) {
    if (rows < 1) {
      throw new BadArgumentException("the prefix needs at least one row");
    }
    return new Evaluation(this, copy -> copy.prefixRows = OptionalInt.of(rows));
  }

  /** Adds {@code paper-static}: the paper's estimator, with memory counted as the paper does. */
  public Evaluation withPaperAccounting() {
    return new Evaluation(this, copy -> copy.paperAccounting = true);
  }

  /**
   * Sets a listener for the share of the work that is done. It is called on the thread of {@link
   * #run}.
   */
  public Evaluation withProgress(DoubleConsumer listener) {
    return new Evaluation(this, copy -> copy.progress = listener);
  }

  /**
   * Runs every estimator on a stream, which the report calls by this name.
   *
   * @throws IllegalArgumentException if the stream is empty or shorter than the prefix, or the
   *     learner refuses a budget or its settings
   * @throws IllegalStateException if the learner's solver finds no scheme
   */
  public Report<Score> run(String name, Recording stream) {
    EvaluationPlan plan =
        new EvaluationPlan(
            chosen.budgets,
            chosen.givingScheme.apply(chosen.learner),
            chosen.seed,
            chosen.prefixRows,
            chosen.paperAccounting,
            chosen.schemeInWords);
    return report(plan.run(name, stream.stream(), chosen.progress));
  }

  static Report<Score> report(EvaluationResult result) {
    return new Report<>(
        result.page(),
        result.scores().stream().map(Evaluation::published).toList(),
        result.scores().stream()
            .map(score -> Json.joined(published(score), score.keyMeasures()))
            .toList(),
        result.csvRows());
  }

  private static Score published(EstimatorScore score) {
    ErrorBreakdown atEnd = score.atEnd();
    return new Score(
        score.name(),
        score.memory(),
        score.peakBytes(),
        score.setting(),
        atEnd.all().average(),
        atEnd.all().weighted(),
        published(atEnd.seen()),
        published(atEnd.unseen()),
        score.periods().stream().map(Evaluation::published).toList(),
        score.ranks().stream()
            .map(at -> new RankScore(at.rank(), at.count(), at.relativeError()))
            .toList());
  }

  private static PeriodScore published(EstimatorScore.AtPeriod at) {
    ErrorBreakdown errors = at.errors();
    return new PeriodScore(
        at.period().name(),
        published(errors.all()),
        published(errors.seen()),
        published(errors.unseen()));
  }

  private static Errors published(MeanErrors errors) {
    return new Errors(errors.average(), errors.weighted());
  }
}
