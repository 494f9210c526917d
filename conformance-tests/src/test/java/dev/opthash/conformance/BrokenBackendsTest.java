package dev.opthash.conformance;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The kit must be able to fail. */
class BrokenBackendsTest {
  private record Broken(Set<Capability> capabilities, BiConsumer<Problem, SolveContext> search)
      implements Backend {
    @Override
    public String name() {
      return "broken";
    }

    @Override
    public StopReason solve(Problem problem, SolveContext context) {
      search.accept(problem, context);
      return StopReason.COMPLETED;
    }
  }

  private static BackendConformance kit(
      Set<Capability> capabilities, BiConsumer<Problem, SolveContext> search) {
    return new BackendConformance(new Broken(capabilities, search)) {};
  }

  private static void caught(Runnable check, String message) {
    assertThatThrownBy(check::run).isInstanceOf(AssertionError.class).hasMessageContaining(message);
  }

  @Test
  void aFalseOptimum() {
    // The paper's claim: that the best ranges are optimal.
    BackendConformance kit =
        kit(
            Set.of(Capability.PROOF),
            (problem, context) -> {
              Solution ranges = Solvers.chain("dp").solve(problem);
              context.offer(ranges.scheme().assignment());
              context.bound(ranges.objective());
            });
    caught(kit::theCornersAreSolved, "the lower bound");
  }

  @Test
  void aBoundThatIsSlightlyTooHigh() {
    BackendConformance kit =
        kit(
            Set.of(Capability.LOWER_BOUND),
            (problem, context) -> {
              context.offer(new int[problem.size()]);
              context.bound(Exhaustive.optimum(problem) * 1.0001);
            });
    caught(kit::theCornersAreSolved, "the lower bound");
  }

  @Test
  void aProofThatNeverComes() {
    caught(
        kit(Set.of(Capability.PROOF), (problem, context) -> context.offer(new int[problem.size()]))
            ::theCornersAreSolved,
        "the optimum");
  }

  @Test
  void aSearchThatOnlyDescends() {
    BackendConformance kit =
        kit(
            Set.of(Capability.SEARCH),
            (problem, context) ->
                context.offer(
                    Solvers.chain("dp", "bcd-paper").solve(problem).scheme().assignment()));
    caught(kit::aSearchComesNearAPlantedOptimumInManyBuckets, "declares SEARCH");
  }

  @Test
  void anIgnoredLimit() {
    CompletableFuture<Void> released = new CompletableFuture<>();
    BackendConformance kit = kit(Set.of(), (problem, context) -> released.join());
    caught(kit::aTimeLimitReturnsTheIncumbent, "ignored its limit");
    BackendConformance busy =
        kit(
            Set.of(),
            (problem, context) -> {
              while (!released.isDone()) {
                Thread.onSpinWait();
              }
            });
    caught(busy::cancellationReturnsTheIncumbent, "ignored its limit");
    released.complete(null);
  }

  @Test
  void aDroppedWarmStart() {
    caught(
        kit(
                Set.of(Capability.WARM_START),
                (problem, context) -> context.offer(new int[problem.size()]))
            ::aTimeLimitReturnsTheIncumbent,
        "the incumbent");
  }

  /** Searches exactly, whatever the options say, and reports only at its end. */
  private static void deafSearch(Problem problem, SolveContext context) {
    Solution solution = Solvers.chain(problem.size() <= 8 ? "colgen" : "dp").solve(problem);
    if (!context.shouldStop()) {
      context.offer(solution.scheme().assignment());
      context.bound(solution.status() == Status.OPTIMAL ? solution.lowerBound() : 0);
    }
  }

  @Test
  void aBoundOnlyWithAProof() {
    caught(
        kit(Set.of(Capability.LOWER_BOUND), BrokenBackendsTest::deafSearch)
            ::aBoundComesShortOfAProof,
        "declares LOWER_BOUND");
  }

  @Test
  void anIgnoredGap() {
    caught(
        kit(Set.of(Capability.GAP), BrokenBackendsTest::deafSearch)
            ::aRequestedGapEndsTheSearchEarly,
        "declares GAP");
    BackendConformance exact =
        kit(
            Set.of(Capability.GAP, Capability.PROOF),
            (problem, context) -> {
              Scheme ranges = Solvers.chain("dp").solve(problem).scheme();
              context.offer(ranges.assignment());
              context.bound(problem.cost(ranges).objective());
            });
    caught(exact::aRequestedGapEndsTheSearchEarly, "declares GAP");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void oneThreadWhateverIsAllowed() {
    BackendConformance kit =
        kit(
            Set.of(Capability.THREADS),
            (problem, context) -> context.offer(new int[problem.size()]));
    caught(kit::moreThreadsAreUsed, "declares THREADS");
  }

  @Test
  void anIgnoredSeed() {
    caught(
        kit(Set.of(Capability.SEED), BrokenBackendsTest::deafSearch)::theSeedChangesTheSearch,
        "declares SEED");
  }

  @Test
  void silenceUntilTheEnd() {
    caught(
        kit(Set.of(Capability.PROGRESS), BrokenBackendsTest::deafSearch)
            ::resultsComeWhileItSearches,
        "declares PROGRESS");
  }

  @Test
  void anIgnoredFormulation() {
    caught(
        kit(Set.of(Capability.FORMULATION), BrokenBackendsTest::deafSearch)
            ::theFormulationChangesTheSearch,
        "declares FORMULATION");
  }

  @Test
  void aBoundWithNoAllowanceForRounding() {
    // Right but for one rounding of the largest squared distance.
    BackendConformance kit =
        kit(
            Set.of(Capability.LOWER_BOUND),
            (problem, context) -> {
              double widest = 0;
              for (int key = 0; key < problem.size(); key++) {
                widest = Math.max(widest, problem.squaredDistance(0, key));
              }
              context.boundErrors(
                  0, Exhaustive.optimum(Cases.withLambda(problem, 0)) + Math.ulp(widest));
            });
    caught(kit::boundsStayTrueWhereATimestampRepeats, "the lower bound");
  }

  @Test
  void stateSharedBetweenSolves() {
    AtomicLong calls = new AtomicLong();
    BackendConformance kit =
        kit(
            Set.of(),
            (problem, context) ->
                context.offer(Cases.randomAssignment(problem, calls.incrementAndGet())));
    caught(() -> kit.seedsRepeatAlsoInConcurrentSolves(1), "the schemes of one seed");
  }

  @Test
  void aMissingBackend() {
    caught(
        () -> new BackendConformance("gurobi") {}.theCornersAreSolved(), "no backend named gurobi");
  }
}
