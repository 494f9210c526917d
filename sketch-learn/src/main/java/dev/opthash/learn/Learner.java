package dev.opthash.learn;

import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.Layout;
import dev.opthash.sketch.internal.Shape;
import dev.opthash.sketch.internal.SketchFile;
import dev.opthash.sketch.internal.StoredKeys;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solver;
import dev.opthash.solver.Solvers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Learns a sketch from a prefix. Give it a {@linkplain #memory budget} or a {@linkplain #scheme
 * scheme}; all else has a default.
 */
public final class Learner {
  private static final long MOST_BYTES = 1_000_000_000;

  private long memory;
  private @Nullable StoredKeys given;
  private @Nullable Solver solver;
  private SolveOptions options = SolveOptions.defaults();
  private double lambda = 1;
  private Consumer<Solution> onSolution = solution -> {};

  /** A learner with the defaults. */
  public Learner() {}

  /** Sets the most bytes that the saved file and the live arrays may take, up to 1 GB. */
  public Learner memory(long bytes) {
    if (bytes < Planner.leastBudget() || bytes > MOST_BYTES) {
      throw new IllegalArgumentException(
          "the memory must be from " + Planner.leastBudget() + " bytes to 1 GB, not " + bytes);
    }
    memory = bytes;
    return this;
  }

  /** Stores these keys in these buckets, and solves nothing. The counts come from the prefix. */
  public Learner scheme(List<String> keys, Scheme scheme) {
    given = StoredKeys.of(StoredKeys.hashes(keys, scheme), scheme.assignment());
    return this;
  }

  /** Sets the solver. */
  public Learner solver(Solver solver) {
    this.solver = solver;
    return this;
  }

  /** Sets the solver's options, whose seed is the learner's too. */
  public Learner options(SolveOptions options) {
    this.options = options;
    return this;
  }

  /** Sets λ. The default is 1. */
  public Learner lambda(double lambda) {
    this.lambda = lambda;
    return this;
  }

  /** Sets a listener for the solver's result. */
  public Learner onSolution(Consumer<Solution> listener) {
    onSolution = listener;
    return this;
  }

  /** Returns a sketch that already holds the prefix's counts. */
  public Sketch learn(Prefix prefix) {
    KeyCounts keys = prefix.keyCounts();
    if (keys.size() == 0) {
      throw new IllegalArgumentException("the prefix has no keys");
    }
    Layout layout = given != null ? Layout.of(given.roomyShape(), given) : fit(prefix, keys);
    return Sketch.fromBytes(SketchFile.write(Assembly.withCounts(layout, keys)));
  }

  private Layout fit(Prefix prefix, KeyCounts keys) {
    Split split =
        new SplitSearch(new Rehearsal(keys, prefix.earlyCounts(), memory, options.seed())).best();
    Planner planner = new Planner(keys, memory);
    Shape shape = planner.shape(split);
    int[] shared =
        Arrays.copyOfRange(planner.ranked(), shape.ownKeys(), shape.ownKeys() + shape.sharedKeys());
    problem(prefix, new int[1], 1);
    int[] buckets = new int[0];
    if (shared.length > 0) {
      Solution solution =
          (solver == null ? Solvers.auto() : solver)
              .solve(problem(prefix, shared, shape.sharedBuckets()), options);
      onSolution.accept(solution);
      buckets = solution.scheme().assignment();
    }
    return Assembly.layout(shape, keys, planner.ranked(), buckets);
  }

  private Problem problem(Prefix prefix, int[] keys, int buckets) {
    return Problem.builder(IntStream.of(keys).mapToLong(prefix::count).toArray())
        .features(IntStream.of(keys).mapToObj(prefix::features).toArray(double[][]::new))
        .buckets(buckets)
        .lambda(lambda)
        .build();
  }
}
