package dev.opthash.learn;

import static java.util.Objects.requireNonNull;

import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.Choice;
import dev.opthash.sketch.internal.Layout;
import dev.opthash.sketch.internal.Model;
import dev.opthash.sketch.internal.Shape;
import dev.opthash.sketch.internal.SketchFile;
import dev.opthash.sketch.internal.StoredKeys;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solver;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Learns a sketch from a prefix. Give it a {@linkplain #withMemory budget}, a {@linkplain
 * #withScheme scheme} or both; all else has a default. Immutable: each setter returns a changed
 * copy.
 *
 * <p>With a budget, it tries splits of the bytes on the prefix alone. The heaviest keys get a
 * counter each, the solver puts the next heaviest into shared buckets, and the mode handles the
 * rest. With one seed, one prefix gives one sketch.
 */
public final class Learner {
  private static final long MOST_BYTES = 1_000_000_000;

  /** A classifier gets this share of the budget, or what it needs at the least. */
  private static final double MODEL_SHARE = 0.2;

  private static final int MOST_MODEL_BYTES = 200_000;

  /** With a scheme and no budget, this is the room beside the table. */
  private static final int DEFAULT_ROOM = 20_000;

  // Written only on a fresh copy, before it is returned.
  private long memory;
  private Mode mode = Mode.HYBRID;
  private Classifier classifier = Classifier.NONE;
  private double lambda = 1;
  private double ratio;
  private boolean paperAccounting;
  private @Nullable StoredKeys given;
  private @Nullable Solver solver;
  private SolveOptions options = SolveOptions.defaults();
  private Consumer<Solution> listener = solution -> {};

  /** A learner of hybrid sketches with no classifier, λ = 1, and the solver {@code auto}. */
  public Learner() {}

  private Learner with(Consumer<Learner> change) {
    Learner copy = new Learner();
    copy.memory = memory;
    copy.mode = mode;
    copy.classifier = classifier;
    copy.lambda = lambda;
    copy.ratio = ratio;
    copy.paperAccounting = paperAccounting;
    copy.given = given;
    copy.solver = solver;
    copy.options = options;
    copy.listener = listener;
    change.accept(copy);
    return copy;
  }

  /** Sets the most bytes that the saved file and the live arrays may take, up to 1 GB. */
  public Learner withMemory(long bytes) {
    if (bytes > MOST_BYTES) {
      throw new BadArgumentException("the memory must be at most 1 GB, not " + bytes + " bytes");
    }
    // Any budget that is too small is refused later, when the least that works is known.
    return with(copy -> copy.memory = Math.max(1, bytes));
  }

  /** Sets how keys that are not stored are treated. */
  public Learner withMode(Mode mode) {
    return with(copy -> copy.mode = requireNonNull(mode));
  }

  /**
   * Sets the classifier for keys that are not stored. It reads the prefix's numeric features or, if
   * there are none, the keys' text. It takes up to a fifth of the budget, or more if that is too
   * little for any model.
   */
  public Learner withClassifier(Classifier classifier) {
    return with(copy -> copy.classifier = requireNonNull(classifier));
  }

  /** Sets the solver's λ, in [0, 1]. Below 1 the prefix needs numeric features. */
  public Learner withLambda(double lambda) {
    return with(copy -> copy.lambda = lambda);
  }

  /**
   * Fills the budget as the paper does, with no trials: keys are sampled by frequency, and there
   * are {@code ratio} buckets for each, and a classifier's answer is its bucket's mean. The paper's
   * c is 0.03 or 0.3.
   */
  public Learner withRatio(double ratio) {
    if (!(ratio > 0 && ratio <= 1)) {
      throw new BadArgumentException("the ratio must be above 0 and at most 1, not " + ratio);
    }
    return with(
        copy -> {
          copy.ratio = ratio;
          copy.paperAccounting = false;
        });
  }

  /**
   * As {@link #withRatio}, and the budget is counted as in the paper too: 4 bytes for each stored
   * key and each bucket, and nothing else. For reproducing its figures; the real sketch is larger.
   */
  public Learner withPaperAccounting(double ratio) {
    return withRatio(ratio).with(copy -> copy.paperAccounting = true);
  }

  /** Stores these keys in these buckets, and solves nothing. The counts come from the prefix. */
  public Learner withScheme(List<String> keys, Scheme scheme) {
    StoredKeys stored = StoredKeys.of(StoredKeys.hashes(keys, scheme), scheme.assignment());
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
   * @throws IllegalStateException if the solver finds no scheme
   */
  public Sketch learn(Prefix prefix) {
    KeyCounts keys = prefix.keyCounts();
    if (keys.size() == 0) {
      throw new BadArgumentException("the prefix has no keys");
    }
    if (given == null ? memory == 0 : ratio > 0) {
      throw new BadArgumentException(
          given == null
              ? "the learner needs a memory budget or a scheme"
              : "a ratio cannot be used with a scheme");
    }
    // Refuses a bad λ even if nothing comes to be solved.
    problem(prefix, new int[1], 1);
    ModelFitting fitting = new ModelFitting(classifier, prefix);
    StoredKeys fixed = paperAccounting ? papersKeys(prefix) : given;
    Budget budget = budget(fixed, paperAccounting ? 0 : memory, fitting.leastBytes());
    Layout layout = fixed != null ? layOut(fixed, budget) : layOut(prefix, budget);
    IntUnaryOperator groupOf = key -> 0;
    if (classifier != Classifier.NONE) {
      Model model = fitting.fit(layout, budget.modelBytes(), ratio > 0, options);
      layout = layout.with(model, budget.bytes());
      if (layout.shape().countsByGroup()) {
        groupOf = key -> model.groupOf(prefix.keyBytes(key), prefix.features(key));
      }
    }
    return Sketch.fromBytes(SketchFile.write(Assembly.withCounts(layout, keys, groupOf)));
  }

  private Budget budget(@Nullable StoredKeys fixed, long limit, int leastModel) {
    boolean groupSamples = mode == Mode.STATIC && ratio == 0;
    Budget none = new Budget(mode, 0, leastModel, groupSamples);
    long least =
        (fixed == null
                ? none.emptyShape(32, 32, 1).withTable(1, 0, 0)
                : none.withRoomForModel(fixed.roomyShape(mode)))
            .bytes();
    long bytes = limit == 0 ? least + DEFAULT_ROOM : limit;
    if (bytes < least) {
      throw new BadArgumentException(
          "the memory is too small: the least that works here is " + least + " bytes");
    }
    long wanted =
        Math.min(MOST_MODEL_BYTES, (long) ((double) bytes * (limit == 0 ? 0.5 : MODEL_SHARE)));
    long model =
        leastModel == 0
            ? 0
            : Math.max(leastModel, Math.min(wanted, leastModel + (bytes - least) / 2));
    return new Budget(mode, bytes, (int) model, groupSamples);
  }

  private Layout layOut(StoredKeys stored, Budget budget) {
    return Layout.of(
        budget.withRoomForModel(stored.roomyShape(mode)).filling(budget.bytes()),
        paperAccounting
            ? Choice.unrehearsed(Choice.Basis.PAPER_RATIO, 0)
            : Choice.unrehearsed(Choice.Basis.GIVEN_SCHEME, memory),
        stored);
  }

  private StoredKeys papersKeys(Prefix prefix) {
    KeyCounts keys = prefix.keyCounts();
    int cells = (int) Math.max(2, memory / 4);
    int stored = (int) (cells / (1 + ratio));
    int[] chosen = keys.sampledByCount(Math.min(keys.size(), stored), options.seed());
    return StoredKeys.of(
        IntStream.of(chosen).mapToLong(key -> keys.hashes()[key]).toArray(),
        solve(problem(prefix, chosen, Math.max(1, cells - stored))));
  }

  private Layout layOut(Prefix prefix, Budget budget) {
    KeyCounts keys = prefix.keyCounts();
    Planner planner = new Planner(keys, budget);
    Shape shape;
    Choice choice;
    int[] chosen;
    if (ratio > 0) {
      shape = planner.shape(ratio);
      choice = Choice.unrehearsed(Choice.Basis.PAPER_RATIO, memory);
      chosen = keys.sampledByCount(shape.ownKeys() + shape.sharedKeys(), options.seed());
    } else {
      SplitSearch search =
          new SplitSearch(
              new Rehearsal(
                  keys, prefix.earlyCounts(), memory - budget.modelBytes(), options.seed()),
              mode);
      shape = planner.shape(search.run());
      choice = search.choice(memory);
      chosen = planner.ranked();
    }
    int[] shared =
        Arrays.copyOfRange(chosen, shape.ownKeys(), shape.ownKeys() + shape.sharedKeys());
    int[] buckets =
        shared.length == 0 ? shared : solve(problem(prefix, shared, shape.sharedBuckets()));
    return Assembly.layout(shape, choice, memory, keys, chosen, buckets);
  }

  private int[] solve(Problem problem) {
    Solution solution = (solver == null ? Solvers.auto() : solver).solve(problem, options);
    listener.accept(solution);
    return solution.scheme().assignment();
  }

  private Problem problem(Prefix prefix, int[] keys, int buckets) {
    return Problem.builder(IntStream.of(keys).mapToLong(prefix::count).toArray())
        .features(IntStream.of(keys).mapToObj(prefix::features).toArray(double[][]::new))
        .buckets(buckets)
        .lambda(lambda)
        .build();
  }
}
