package dev.opthash.conformance;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.StopReason;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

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
  void anIgnoredLimit() {
    CompletableFuture<Void> released = new CompletableFuture<>();
    BackendConformance kit = kit(Set.of(), (problem, context) -> released.join());
    caught(kit::aTimeLimitReturnsTheIncumbent, "ignored its limit");
    caught(kit::cancellationReturnsTheIncumbent, "ignored its limit");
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
