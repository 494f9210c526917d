package dev.opthash.bounds.internal.columns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opthash.bounds.internal.ascent.BestScheme;
import dev.opthash.bounds.internal.ascent.BoundSearch;
import dev.opthash.bounds.internal.ascent.DualAscent;
import dev.opthash.bounds.internal.ascent.RootBound;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.partition.SortedKeys;
import dev.opthash.bounds.internal.pricing.Pricing;
import dev.opthash.bounds.internal.tree.BranchAndPrice;
import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.internal.ColumnList;
import dev.opthash.solver.milp.internal.ColumnSource;
import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * On small problems local search finds every good bucket, so an estimate is as good as a bound and
 * nothing shows if one is taken for the other. Here pricing finds nothing at all, so the estimates
 * rise to the cost of a poor scheme.
 */
class BlindPricingTest {
  /** The corners of a rectangle of 10 by 1. The short sides cost 4, and the long ones 400. */
  private static final Problem RECTANGLE =
      Problem.builder(new long[4])
          .features(new double[][] {{0, 0}, {0, 1}, {10, 0}, {10, 1}})
          .buckets(2)
          .lambda(0)
          .build();

  private static final double OPTIMUM = 4;

  /** Right about any list that has only the long sides, and those are all that it is shown. */
  private static final class Library implements ColumnSource.Library {
    @Override
    public int maxColumns() {
      return 100;
    }

    @Override
    public ColumnSource.Answer solve(
        ColumnList list,
        double seconds,
        double gap,
        Consumer<int[]> found,
        DoubleConsumer bounded) {
      return new ColumnSource.Answer(list.cost(list.start()), StopReason.COMPLETED);
    }
  }

  private record Blind(Consumer<BoundSearch> method) implements Backend {
    @Override
    public String name() {
      return "blind";
    }

    @Override
    public Set<Capability> capabilities() {
      return Set.of(Capability.WARM_START, Capability.LOWER_BOUND, Capability.PROOF);
    }

    @Override
    public StopReason solve(Problem problem, SolveContext context) {
      KeyClasses keys = new KeyClasses(new SortedKeys(problem));
      BestScheme best = new BestScheme(keys, context);
      try (Pricing pricing = new Pricing(keys, best.cost(), 1, () -> true)) {
        method.accept(new BoundSearch(keys, best, pricing, context));
      }
      return StopReason.COMPLETED;
    }
  }

  private static Solution fromTheLongSides(Consumer<BoundSearch> method) {
    Solution solution =
        Solvers.of(new Blind(method))
            .solve(
                RECTANGLE,
                SolveOptions.defaults()
                    .withTimeLimit(Duration.ofMinutes(1))
                    .withWarmStart(RECTANGLE.scheme(new int[] {0, 1, 0, 1})));
    assertThat(solution.stopReason()).as("%s", solution).isEqualTo(StopReason.COMPLETED);
    assertThat(solution.stages().get(0).boundDropped()).isFalse();
    assertThat(solution.lowerBound()).isLessThanOrEqualTo(OPTIMUM);
    return solution;
  }

  private static DualAscent misled(BoundSearch search) {
    DualAscent ascent =
        new DualAscent(search.keys(), search.best().buckets(), search.pricing(), () -> false);
    IntStream.range(0, 10).forEach(unused -> ascent.climb());
    assertThat(ascent.estimate()).isGreaterThan(10 * OPTIMUM);
    return ascent;
  }

  /** Its oracle never finishes, so it is given only a sliver of the minute. */
  @Test
  void theRootReportsNoEstimate() {
    fromTheLongSides(search -> new RootBound(search).run(0.01, 0.005));
  }

  @Test
  void noNodeIsClosedByAnEstimateOrByAnIncompleteList() {
    Solution solution =
        fromTheLongSides(
            search -> {
              LibraryCalls calls = new LibraryCalls(new Library(), search);
              ListProof proof = new ListProof(search, calls, new RegionSearch(search, calls));
              new BranchAndPrice(search, proof, BranchAndPrice.OPEN_NODES_TIMES_CLASSES)
                  .run(misled(search));
            });

    assertThat(solution.stages().get(0).statistics()).doesNotContainKey("completeLists");
    assertThat(solution.stages().get(0).note()).startsWith("not proved");
  }

  @Test
  void aRegionGivesNoBound() {
    fromTheLongSides(
        search ->
            new RegionSearch(search, new LibraryCalls(new Library(), search))
                .run(misled(search), 30));
  }
}
