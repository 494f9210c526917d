package dev.opthash.colgen;

import com.google.ortools.init.OrToolsVersion;
import dev.opthash.bounds.internal.ascent.BoundSearch;
import dev.opthash.bounds.internal.ascent.DualAscent;
import dev.opthash.bounds.internal.ascent.RootBound;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import dev.opthash.bounds.internal.pricing.Duals;
import dev.opthash.bounds.internal.pricing.Pricing;
import dev.opthash.bounds.internal.tree.BranchAndPrice;
import dev.opthash.bounds.internal.tree.Node;
import dev.opthash.bounds.internal.tree.NodeSolver;
import dev.opthash.natives.internal.OrToolsLibrary;
import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Forecast;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.Seconds;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Branch-and-price on the set-partitioning model that {@link Duals} states, in which a column is a
 * possible bucket. Dual ascent bounds the whole problem, and {@link BranchAndPrice} goes on from
 * its duals and columns.
 */
public final class ColgenBackend implements Backend {
  /** Branching begins when the ascent could only gain this share of the gap. */
  private static final double ROOT_PRECISION = 0.03;

  /** What auto may expect in ten seconds: a proof, or else enough nodes to beat the ascent. */
  private static final double KEYS_PROVED = 400;

  private static final double CLASSES_BRANCHED = 700;

  /**
   * Without features the relaxation has many separate fractional parts, each of which needs its own
   * branch, so fewer classes are in reach.
   */
  private static final double COUNTS_BRANCHED = 150;

  private static final double GAP_AFTER_BRANCHING = 0.005;

  /** Wider than that of bound, so auto comes here only with time to spare. */
  private static final double GAP_AS_LAST_RESORT = 0.02;

  // On more keys in buckets this small, a MILP library proves sooner, from a list of buckets.
  private static final int MAX_KEYS_IN_SMALL_BUCKETS = 150;
  private static final int SMALL_BUCKET = 6;

  private final int openNodesTimesClasses;

  /** For {@link java.util.ServiceLoader}. */
  public ColgenBackend() {
    this(BranchAndPrice.OPEN_NODES_TIMES_CLASSES);
  }

  ColgenBackend(int openNodesTimesClasses) {
    this.openNodesTimesClasses = openNodesTimesClasses;
  }

  @Override
  public String name() {
    return "colgen";
  }

  @Override
  public String description() {
    return "branch-and-price; up to 2,000 different keys";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(
        Capability.WARM_START,
        Capability.LOWER_BOUND,
        Capability.PROOF,
        Capability.GAP,
        Capability.THREADS,
        Capability.PROGRESS);
  }

  @Override
  public void load() {
    // Gradle leaves OR-Tools on the class path, which a named module reads only if it asks to.
    getClass().getModule().addReads(getClass().getClassLoader().getUnnamedModule());
    OrToolsLibrary.load();
  }

  @Override
  public Optional<String> library() {
    return Optional.of("GLOP " + OrToolsVersion.getVersionString());
  }

  @Override
  public Optional<String> refusal(Problem problem, SolveOptions options) {
    return KeyClasses.hasAtMost(problem, BranchAndPrice.MAX_CLASSES)
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "%,d keys are too many: the limit is %,d different ones; use dp,bcd,bound instead",
                problem.size(),
                BranchAndPrice.MAX_CLASSES));
  }

  @Override
  public Optional<Forecast> forecast(Problem problem, SolveOptions options) {
    double limit = Seconds.of(options.timeLimit());
    int features = problem.lambda() < 1 ? problem.dimensions() : 0;
    boolean manyFeatures = features > Pricing.FEW_FEATURES;
    double seconds = 10 * Math.pow(problem.size() / KEYS_PROVED * (manyFeatures ? 4 : 1), 3);
    boolean listsAreQuicker =
        features > 0
            && problem.size() > MAX_KEYS_IN_SMALL_BUCKETS
            && problem.size() <= (long) SMALL_BUCKET * problem.buckets();
    if (seconds <= limit && !listsAreQuicker) {
      return Optional.of(Forecast.certificate(0, seconds));
    }
    double reach = (features == 0 ? COUNTS_BRANCHED : CLASSES_BRANCHED) * Math.sqrt(limit / 10);
    int max = (int) Math.min(BranchAndPrice.MAX_CLASSES, reach);
    if (!manyFeatures && KeyClasses.hasAtMost(problem, max)) {
      return Optional.of(Forecast.certificate(GAP_AFTER_BRANCHING, limit / 2));
    }
    int lastResort =
        features > Pricing.MAX_USEFUL_FEATURES
            ? RootBound.maxClasses(problem, options)
            : BranchAndPrice.MAX_CLASSES;
    return KeyClasses.hasAtMost(problem, lastResort)
        ? Optional.of(Forecast.certificate(GAP_AS_LAST_RESORT, 0))
        : Optional.empty();
  }

  @Override
  public StopReason solve(Problem problem, SolveContext context) {
    try (BoundSearch search = BoundSearch.open(problem, context)) {
      RootBound root = new RootBound(search);
      StopReason reason = root.run(ROOT_PRECISION, 1);
      Optional<DualAscent> ascent = root.ascent();
      if (reason == StopReason.COMPLETED && ascent.isPresent()) {
        reason =
            new BranchAndPrice(search, new Simplex(search), openNodesTimesClasses)
                .run(ascent.get());
      }
      search.pricing().report(context);
      return reason;
    }
  }

  /** Finishes nodes by {@link ColumnGeneration}. */
  private record Simplex(BoundSearch search) implements NodeSolver {
    @Override
    public List<CardinalityRow> finish(Node node) {
      try (ColumnGeneration generation = new ColumnGeneration(search, node)) {
        return generation.run();
      }
    }

    @Override
    public String whyNotProved() {
      return "the linear programs could not be solved precisely enough";
    }
  }
}
