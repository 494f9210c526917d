package dev.opthash.learn;

import static java.util.Objects.requireNonNull;

import dev.opthash.learn.internal.layout.KeyCounts;
import dev.opthash.learn.internal.layout.Layouts;
import dev.opthash.learn.internal.training.ModelFitting;
import dev.opthash.learn.internal.training.TrainingKeys;
import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.SketchAccess;
import dev.opthash.sketch.internal.counting.FallbackKind;
import dev.opthash.sketch.internal.counting.Layout;
import dev.opthash.sketch.internal.counting.Tally;
import dev.opthash.sketch.internal.names.NameBudget;
import dev.opthash.sketch.internal.table.StoredKeys;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solver;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Learns a sketch from a prefix. Give it a {@linkplain #withMemory budget}, a {@linkplain
 * #withScheme scheme} or both; all else has a default. Immutable: each setter returns a changed
 * copy, and any number of threads may learn with one learner at once.
 *
 * <pre>{@code
 * Prefix prefix = new Prefix();
 * monday.forEach(prefix::add);
 * Sketch sketch = new Learner().withMemory(4_000).learn(prefix);
 * }</pre>
 *
 * <p>A prefix is the start of the stream. With a budget, the learner tries several ways to split
 * the bytes, and keeps the one with the least error on the prefix. The heaviest keys get a counter
 * each, the solver puts the next heaviest into shared buckets, and the mode handles the rest. With
 * one seed, one prefix gives one sketch.
 */
public final class Learner {
  private static final long MAX_BYTES = 1_000_000_000;

  /** A scheme that the user gave, with its keys hashed. */
  @SuppressWarnings("ArrayRecordComponent")
  private record GivenScheme(long[] hashes, int[] assignment) {}

  /** Written only before a constructor takes it, whose final field then publishes it safely. */
  private static final class Choices {
    OptionalLong memory = OptionalLong.empty();
    int top;
    Mode mode = Mode.HYBRID;
    Classifier classifier = Classifier.NONE;
    double lambda = 1;
    boolean textFeatures;
    boolean scalesFeatures;
    OptionalDouble ratio = OptionalDouble.empty();
    boolean paperAccounting;
    @Nullable GivenScheme given;
    @Nullable Solver solver;
    SolveOptions options = SolveOptions.defaults();
    Consumer<Solution> listener = solution -> {};

    Choices copy() {
      Choices copy = new Choices();
      copy.memory = memory;
      copy.top = top;
      copy.mode = mode;
      copy.classifier = classifier;
      copy.lambda = lambda;
      copy.textFeatures = textFeatures;
      copy.scalesFeatures = scalesFeatures;
      copy.ratio = ratio;
      copy.paperAccounting = paperAccounting;
      copy.given = given;
      copy.solver = solver;
      copy.options = options;
      copy.listener = listener;
      return copy;
    }
  }

  private final Choices chosen;

  /** A learner of hybrid sketches with no classifier, λ = 1, and the solver {@code auto}. */
  public Learner() {
    this(new Choices());
  }

  private Learner(Choices chosen) {
    this.chosen = chosen;
  }

  private Learner with(Consumer<Choices> change) {
    Choices copy = chosen.copy();
    change.accept(copy);
    return new Learner(copy);
  }

  /**
   * Sets the most bytes that the saved file and the live arrays may take, up to 1 GB.
   *
   * @throws IllegalArgumentException above that
   */
  public Learner withMemory(long bytes) {
    if (bytes > MAX_BYTES) {
      throw new BadArgumentException("the memory must be at most 1 GB, not " + bytes + " bytes");
    }
    // Any budget that is too small is refused later, when the least that works is known.
    return with(copy -> copy.memory = OptionalLong.of(Math.max(1, bytes)));
  }

  /**
   * Keeps the names of this many of the heaviest keys, within the memory, for {@link Sketch#top}.
   *
   * @throws IllegalArgumentException unless it is from 0 to a million
   */
  public Learner withTop(int keys) {
    NameBudget.check(keys);
    return with(copy -> copy.top = keys);
  }

  /** Sets how keys that are not stored are treated. */
  public Learner withMode(Mode mode) {
    return with(copy -> copy.mode = requireNonNull(mode));
  }

  /**
   * Sets the classifier for keys that are not stored. It reads the prefix's numeric features or, if
   * there are none, the keys' text.
   *
   * <p>It is trained with Tribuo, tuned by 10-fold cross-validation, and takes up to a fifth of the
   * memory, or more if that is too little for any model.
   */
  public Learner withClassifier(Classifier classifier) {
    return with(copy -> copy.classifier = requireNonNull(classifier));
  }

  /** Sets the solver's λ, in [0, 1]. Below 1 it needs numeric features, or those of the text. */
  public Learner withLambda(double lambda) {
    return with(copy -> copy.lambda = lambda);
  }

  /**
   * Sets whether the solver also weighs the features of {@link Prefix#withTextFeatures}. That
   * matters below λ = 1. It does not affect a classifier, and updates and queries need no extra
   * arguments.
   */
  public Learner withTextFeatures(boolean textFeatures) {
    return with(copy -> copy.textFeatures = textFeatures);
  }

  /**
   * Sets whether the solver gets the features {@linkplain Problem.Builder#scaleFeatures
   * standardised} over the keys that share buckets. A classifier still reads them as they are.
   */
  public Learner withScaledFeatures(boolean scalesFeatures) {
    return with(copy -> copy.scalesFeatures = scalesFeatures);
  }

  /**
   * Fills the budget as the paper does, with no trials. The keys to store are sampled in proportion
   * to their counts, and there are {@code ratio} buckets for each stored key. A classifier answers
   * with the mean of the bucket that it predicts. The paper calls this ratio c, and uses 0.03 and
   * 0.3.
   *
   * @throws IllegalArgumentException unless the ratio is above 0 and at most 1
   */
  public Learner withRatio(double ratio) {
    if (!(ratio > 0 && ratio <= 1)) {
      throw new BadArgumentException("the ratio must be above 0 and at most 1, not " + ratio);
    }
    return with(
        copy -> {
          copy.ratio = OptionalDouble.of(ratio);
          copy.paperAccounting = false;
        });
  }

  /**
   * As {@link #withRatio}, and the budget is counted as in the paper too: 4 bytes for each stored
   * key and each bucket, and nothing else. For reproducing its figures; the real sketch is larger.
   *
   * @throws IllegalArgumentException unless the ratio is above 0 and at most 1
   */
  public Learner withPaperAccounting(double ratio) {
    return withRatio(ratio).with(copy -> copy.paperAccounting = true);
  }

  /**
   * Stores these keys in these buckets, and solves nothing. The counts come from the prefix.
   *
   * @throws IllegalArgumentException unless the keys are distinct, and as many as the scheme's
   */
  public Learner withScheme(List<String> keys, Scheme scheme) {
    GivenScheme stored = new GivenScheme(StoredKeys.hashes(keys, scheme), scheme.assignment());
    return with(copy -> copy.given = stored);
  }

  /** Sets the solver for the keys that share buckets. */
  public Learner withSolver(Solver solver) {
    return with(copy -> copy.solver = requireNonNull(solver));
  }

  /** Sets the solver's options. Their seed, threads and cancellation are the learner's too. */
  public Learner withOptions(SolveOptions options) {
    return with(copy -> copy.options = requireNonNull(options));
  }

  /** Sets a listener for the solver's result. It is not called if no keys share a bucket. */
  public Learner withListener(Consumer<Solution> listener) {
    return with(copy -> copy.listener = requireNonNull(listener));
  }

  /**
   * Returns a sketch that already holds the prefix's counts.
   *
   * @throws IllegalArgumentException if the prefix is empty, the settings do not fit it, or the
   *     budget is too small; the message then names the least that works
   * @throws IllegalStateException if the solver finds no scheme, or a classifier is wanted and
   *     Tribuo is absent
   */
  public Sketch learn(Prefix prefix) {
    return learn(prefix, solution -> {});
  }

  /** As {@link #learn(Prefix)}, and gives any solver's result to one more listener. */
  public Sketch learn(Prefix prefix, Consumer<Solution> listener) {
    return withListener(chosen.listener.andThen(listener)).sketchOf(prefix);
  }

  private Sketch sketchOf(Prefix prefix) {
    KeyCounts keys = prefix.keyCounts();
    if (keys.size() == 0) {
      throw new BadArgumentException("the prefix has no keys");
    }
    if (chosen.given == null ? chosen.memory.isEmpty() : chosen.ratio.isPresent()) {
      throw new BadArgumentException(
          chosen.given == null
              ? "the learner needs a memory budget or a scheme"
              : "a ratio cannot be used with a scheme");
    }
    if (chosen.classifier != Classifier.NONE
        && !SketchAccess.kindOf(chosen.mode).has(FallbackKind.Trait.TAKES_CLASSIFIER)) {
      throw new BadArgumentException(
          "the "
              + chosen.mode.name().toLowerCase(Locale.ROOT)
              + " mode takes no classifier, as its array estimates every key from its own"
              + " counters");
    }
    Prefix solved = chosen.textFeatures && chosen.lambda < 1 ? prefix.withTextFeatures() : prefix;
    // Refuses a bad λ even if nothing comes to be solved.
    problem(solved, new int[1], 1);
    ModelFitting fitting =
        new ModelFitting(
            chosen.classifier,
            new TrainingKeys(keys, prefix.featureNames(), prefix::keyBytes, prefix::features));
    Layouts.Plan plan = plan(solved, fitting.minBytes());
    Layout layout =
        chosen.classifier == Classifier.NONE
            ? plan.layout()
            : fitting.fit(plan, chosen.ratio.isPresent(), chosen.options);
    Tally tally = new Tally(layout.expecting(keys.expectedUnstoredShare(layout)));
    prefix.countInto(tally);
    return SketchAccess.sketchOf(tally);
  }

  private Layouts.Plan plan(Prefix prefix, int minModelBytes) {
    Layouts layouts =
        new Layouts(
            prefix.keyCounts(),
            SketchAccess.kindOf(chosen.mode),
            minModelBytes,
            chosen.top,
            chosen.options.seed(),
            (keys, buckets) -> solve(problem(prefix, keys, buckets)));
    if (chosen.given != null) {
      return layouts.given(chosen.given.hashes(), chosen.given.assignment(), chosen.memory);
    }
    if (chosen.ratio.isEmpty()) {
      return layouts.rehearsed(chosen.memory.getAsLong(), prefix.earlyCounts());
    }
    return chosen.paperAccounting
        ? layouts.sampledWithPaperAccounting(chosen.memory.getAsLong(), chosen.ratio.getAsDouble())
        : layouts.sampled(chosen.memory.getAsLong(), chosen.ratio.getAsDouble());
  }

  private int[] solve(Problem problem) {
    Solution solution =
        (chosen.solver == null ? Solvers.auto() : chosen.solver)
            .solve(problem, chosen.options.withCertificate(false));
    chosen.listener.accept(solution);
    return solution.scheme().assignment();
  }

  private Problem problem(Prefix prefix, int[] keys, int buckets) {
    return prefix
        .problem(keys)
        .scaleFeatures(chosen.scalesFeatures)
        .buckets(buckets)
        .lambda(chosen.lambda)
        .build();
  }
}
