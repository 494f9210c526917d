package dev.opthash.conformance;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Centre;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.Variant;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The kit must be able to fail a backend that declares a variant and gets it wrong. */
class BrokenVariantsTest {
  private record Broken(Set<Variant> variants, BiConsumer<Problem, SolveContext> search)
      implements Backend {
    @Override
    public String name() {
      return "broken";
    }

    @Override
    public Set<Capability> capabilities() {
      return Set.of(Capability.PROOF);
    }

    @Override
    public StopReason solve(Problem problem, SolveContext context) {
      search.accept(problem, context);
      return StopReason.COMPLETED;
    }
  }

  private static BackendConformance kit(
      BiConsumer<Problem, SolveContext> search, Variant... variants) {
    return new BackendConformance(new Broken(Set.of(variants), search)) {};
  }

  /** Solves the problem as it misreads it, and proves that optimum. */
  private static BackendConformance misreading(
      UnaryOperator<Problem> reading, Variant... variants) {
    return kit(
        (problem, context) -> {
          Problem read = reading.apply(problem);
          context.offer(Solvers.chain("dp,bcd").solve(read).scheme().assignment());
          context.bound(Exhaustive.optimum(read));
        },
        variants);
  }

  private static void caught(Runnable check, String message) {
    assertThatThrownBy(check::run).isInstanceOf(AssertionError.class).hasMessageContaining(message);
  }

  @Test
  void aBackendThatReadsEveryPartPasses() {
    misreading(problem -> problem, Variant.values()).theCornersOfDeclaredVariantsAreSolved();
  }

  @Test
  void meansForMedians() {
    caught(
        misreading(problem -> Cases.copy(problem).centre(Centre.MEAN).build(), Variant.MEDIAN)
            ::theCornersOfDeclaredVariantsAreSolved,
        "the lower bound");
  }

  @Test
  void theBitsOfABucketLeftOut() {
    caught(
        misreading(problem -> Cases.copy(problem).bitsPerBucket(0).build(), Variant.BIT_PRICE)
            ::theCornersOfDeclaredVariantsAreSolved,
        "the proof");
  }

  @Test
  void ignoredMultiplicities() {
    UnaryOperator<Problem> single =
        problem ->
            Cases.copy(problem)
                .multiplicities(IntStream.range(0, problem.size()).map(key -> 1).toArray())
                .build();
    caught(
        misreading(single, Variant.MEDIAN, Variant.MULTIPLICITIES)
            ::theCornersOfDeclaredVariantsAreSolved,
        "the proof");
  }

  @Test
  void twoVariantsThatWorkOnlyApart() {
    UnaryOperator<Problem> either =
        problem ->
            problem.bitPrice() > 0 ? Cases.copy(problem).centre(Centre.MEAN).build() : problem;
    caught(
        misreading(either, Variant.MEDIAN, Variant.BIT_PRICE)
            ::theCornersOfDeclaredVariantsAreSolved,
        "the lower bound");
  }

  @Test
  void bitsReportedAsEstimationError() {
    caught(
        kit(
                (problem, context) -> context.boundErrors(Exhaustive.optimum(problem), 0),
                Variant.BIT_PRICE)
            ::boundsOnDeclaredVariantsStayTrueOnNumbersThatStrainArithmetic,
        "on estimation error:");
  }

  @Test
  void similarityReportedAsPricedEstimation() {
    caught(
        kit(
                (problem, context) -> context.boundPricedEstimation(Exhaustive.optimum(problem)),
                Variant.MEDIAN)
            ::boundsOnDeclaredVariantsStayTrueOnNumbersThatStrainArithmetic,
        "on estimation error and bits");
  }

  @Test
  void multiplicitiesWithoutTheMedian() {
    caught(
        misreading(problem -> problem, Variant.MULTIPLICITIES)
            ::theCornersOfDeclaredVariantsAreSolved,
        "multiplicities need the median");
  }
}
