package dev.opthash.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.milp.Milp;
import dev.opthash.solver.milp.MilpBackend;
import dev.opthash.solver.milp.MilpSearch;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class VariantsTest {
  private static Problem.Builder medians(long... counts) {
    return Problem.builder(counts).buckets(2).centre(Centre.MEDIAN);
  }

  @Test
  void theObjectiveAddsErrorsFromMediansAndPricedBits() {
    Problem problem =
        medians(1, 2, 10, 21)
            .features(new double[][] {{0}, {0}, {1}, {7}})
            .lambda(0.25)
            .bitPrice(2)
            .bitsPerBucket(5)
            .build();
    Scheme scheme = problem.scheme(0, 0, 0, 1);
    double bits = 3 * Math.log(4.0 / 3) / Math.log(2) + 2 + 2 * 5;
    assertThat(problem.bits(scheme)).isCloseTo(bits, within(1e-12));
    assertThat(problem.cost(scheme).estimationError()).isEqualTo(9);
    assertThat(problem.cost(scheme).objective())
        .isCloseTo(0.25 * 9 + 0.75 * 4 + 2 * bits, within(1e-12));
  }

  @Test
  void multiplicitiesStandForRepeatedKeys() {
    Problem histogram = medians(9, 1, 4).multiplicities(3, 1, 2).bitPrice(1).build();
    Problem repeated = medians(9, 9, 9, 1, 4, 4).bitPrice(1).build();
    assertThat(histogram.cost(histogram.scheme(0, 0, 1)))
        .isEqualTo(repeated.cost(repeated.scheme(0, 0, 0, 0, 1, 1)));
    assertThat(histogram.variants()).containsExactly(Variant.values());
    assertThat(medians(9, 1).multiplicities(1, 1).bitsPerBucket(8).build().variants())
        .containsExactly(Variant.MEDIAN);
    assertThatThrownBy(() -> repeated.multiplicity(6))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void hugeCountsAndANearlyFullBucketLoseNoDigits() {
    long top = Long.MAX_VALUE;
    Problem huge = medians(top, top - 3, top - 4, 0, 1).build();
    assertThat(huge.cost(huge.scheme(0, 0, 0, 1, 1)).objective()).isEqualTo(5);
    int most = Integer.MAX_VALUE;
    Problem full = medians(1, 2).multiplicities(most - 1, 1).build();
    // (n − 1) · ln(n / (n − 1)) = 1 − 1 / 2n, to within 1 / n².
    assertThat(full.bits(full.scheme(0, 1)))
        .isCloseTo((1 - 0.5 / most + Math.log(most)) / Math.log(2), withinPercentage(1e-12));
  }

  @Test
  void badValuesAreNamed() {
    for (double value : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY, 1e101}) {
      refused(medians(1).bitPrice(value), "the price of a bit must be between 0 and 1e100");
      refused(medians(1).bitsPerBucket(value), "the bits per bucket must be");
    }
    refused(medians(1, 2).multiplicities(1, 0), "key 1 has the multiplicity 0");
    refused(medians(1, 2).multiplicities(Integer.MAX_VALUE, 1), "add up to 2147483648 keys");
    refused(medians(1).multiplicities(2).centre(Centre.MEAN), "need the median");
    refused(medians(1).multiplicities(2).features(new double[][] {{1}}), "cannot have features");
    assertThatThrownBy(medians(1, 2).multiplicities(2)::build)
        .hasMessageContaining("2 counts but 1 multiplicities");
  }

  private static void refused(Problem.Builder builder, String cause) {
    assertThatThrownBy(builder::build)
        .isInstanceOf(BadArgumentException.class)
        .hasMessageContaining(cause);
  }

  /** As one written for 1.0.0 might be, and it fails at any call that must not be made. */
  private static final class Older extends MilpBackend {
    @Override
    public String name() {
      return "older";
    }

    @Override
    public Set<Capability> capabilities() {
      return EnumSet.allOf(Capability.class);
    }

    @Override
    public void load() {
      throw new IllegalStateException("loaded");
    }

    @Override
    public Optional<String> refusal(Problem problem, SolveOptions options) {
      throw new IllegalStateException("asked");
    }

    @Override
    protected StopReason solve(MilpSearch search) {
      throw new IllegalStateException("run");
    }
  }

  private record Newer(Set<Variant> variants, Consumer<SolveContext> script) implements Backend {
    @Override
    public String name() {
      return "newer";
    }

    @Override
    public Set<Capability> capabilities() {
      return Set.of();
    }

    @Override
    public StopReason solve(Problem problem, SolveContext context) {
      script.accept(context);
      return StopReason.COMPLETED;
    }
  }

  private static Backend takingAll(Consumer<SolveContext> script) {
    return new Newer(EnumSet.allOf(Variant.class), script);
  }

  @Test
  void aBackendThatLacksAVariantIsSkippedUntouched() {
    Problem problem = medians(1, 2, 10, 21).bitPrice(1).build();
    Backend partly = new Newer(Set.of(Variant.MEDIAN), context -> context.offer(new int[4]));
    Solution skipped = Solvers.of(new Older(), partly).solve(problem);
    assertThat(skipped.stages()).map(Stage::stopReason).containsOnly(StopReason.SKIPPED);
    assertThat(skipped.stages().get(0).note())
        .contains("with the median as the centre or a price on bits");
    assertThat(skipped.stages().get(1).note()).contains("with a price on bits");
    assertThat(skipped.bits()).isInfinite();
  }

  @Test
  void aSolutionHasItsBitsAlsoWithoutAPrice() {
    Problem problem = Problem.builder(1, 1, 10, 21).buckets(2).bitsPerBucket(3).build();
    Solution solution =
        Solvers.of(new Newer(Set.of(), context -> context.offer(new int[] {0, 0, 1, 1})))
            .solve(problem);
    assertThat(solution.objective()).isEqualTo(11);
    assertThat(solution.bits()).isCloseTo(4 + 2 * 3, within(1e-12));
  }

  @Test
  void aBoundOnPricedEstimationAddsToOneOnSimilarityUnlessASchemeRefutesIt() {
    // One bucket: 0.5 · 4 of estimation error, 3 for its bits, and 0.5 · 18 of similarity error.
    Problem problem =
        medians(1, 5)
            .features(new double[][] {{0}, {3}})
            .lambda(0.5)
            .bitPrice(1)
            .bitsPerBucket(3)
            .buckets(1)
            .build();
    Backend similarity =
        takingAll(
            context -> {
              context.offer(new int[2]);
              context.boundErrors(0, 10);
            });
    assertThat(
            Solvers.of(takingAll(context -> context.boundPricedEstimation(4)), similarity)
                .solve(problem)
                .lowerBound())
        .isEqualTo(9);
    Solution refuted =
        Solvers.of(takingAll(context -> context.boundPricedEstimation(6)), similarity)
            .solve(problem);
    assertThat(refuted.lowerBound()).isEqualTo(5);
    assertThat(refuted.stages().get(0).boundDropped()).isTrue();
  }

  @Test
  void theMilpRefusesWhatItCannotHold() {
    assertThatThrownBy(() -> Milp.of(medians(1, 2).build(), Formulation.PAPER))
        .isInstanceOf(BadArgumentException.class)
        .hasMessageContaining("use the compact formulation");
    assertThatThrownBy(
            () -> Milp.of(medians(1, 2).multiplicities(1, 2).build(), Formulation.COMPACT))
        .isInstanceOf(BadArgumentException.class)
        .hasMessageContaining("does not take multiplicities");
  }

  @Test
  void exportWarnsOfAPriceThatIsTooSmallOrTooLargeForOtherSolvers() {
    Problem.Builder roomy = medians(1, 5, 9).buckets(3).bitsPerBucket(8);
    assertThat(Milp.of(roomy.bitPrice(1).build(), Formulation.COMPACT).exportWarnings()).isEmpty();
    for (double price : new double[] {1e-6, 1e12}) {
      assertThat(Milp.of(roomy.bitPrice(price).build(), Formulation.COMPACT).exportWarnings())
          .singleElement()
          .asString()
          .contains("--objective-scale");
    }
  }
}
