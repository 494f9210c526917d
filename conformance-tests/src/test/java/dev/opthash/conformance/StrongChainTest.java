package dev.opthash.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.opthash.solver.Formulation;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Status;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The heuristic and branch-and-price, beyond the sizes of the kit. */
class StrongChainTest {
  private static final SolveOptions PATIENT =
      SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(2));

  @Property(tries = 80, seed = "1")
  void colgenProvesFromColdAndTheHeuristicComesClose(@ForAll long seed, @ForAll boolean skewed) {
    Problem problem =
        skewed
            ? Cases.withLambda(Cases.skewed(seed, 12, 4), seed % 2 == 0 ? 1 : 0.5)
            : Cases.tame(seed, 12);
    double optimum = Exhaustive.objective(problem, new SubsetSearch(problem).best());
    Solution exact = Solvers.chain("colgen").solve(problem, PATIENT);
    assertThat(exact.status()).as(Cases.describe(problem)).isEqualTo(Status.OPTIMAL);
    assertThat(exact.objective())
        .as(Cases.describe(problem))
        .isCloseTo(optimum, withinPercentage(1e-4));
    assertThat(Solvers.chain("dp,bcd").solve(problem, PATIENT).objective())
        .isLessThanOrEqualTo(1.01 * optimum);
  }

  @Property(tries = 300, seed = "2")
  void colgenProvesFeaturesOfMixedScale(@ForAll long seed) {
    Problem problem = MixedScales.of(seed, 8);
    Verdict verdict =
        Verdict.of(
            problem, Solvers.chain("colgen").solve(problem, PATIENT), Exhaustive.optimum(problem));
    assertThat(verdict).as(Cases.describe(problem)).isEqualTo(new Verdict(List.of(), true));
  }

  /** Enough keys for threads, in groups so far apart that each can be searched exactly alone. */
  @Property(tries = 3, seed = "3")
  void colgenOnThreadsProvesASumOfKnownOptima(@ForAll long seed) {
    int groups = 7;
    int size = 8;
    long[] counts = new long[groups * size];
    double[][] features = new double[counts.length][];
    // The least cost of the groups so far, by the number of buckets that they use.
    double[] least = new double[2 * groups + 1];
    for (int group = 0; group < groups; group++) {
      Problem part = Cases.skewed(seed + group, size, 1);
      for (int key = 0; key < size; key++) {
        counts[group * size + key] = part.count(key);
        features[group * size + key] =
            new double[] {part.feature(key, 0) + 1e6 * group, part.feature(key, 1)};
      }
      double[] before = least.clone();
      Arrays.fill(least, Double.POSITIVE_INFINITY);
      for (int taken = 1; taken <= size; taken++) {
        double cost = Exhaustive.optimum(Cases.withBuckets(part, taken));
        for (int used = taken; used < least.length; used++) {
          least[used] = Math.min(least[used], before[used - taken] + cost);
        }
      }
    }
    Problem problem =
        Problem.builder(counts).features(features).buckets(2 * groups).lambda(0.5).build();

    Solution solution = Solvers.chain("dp,bcd-paper,colgen").solve(problem, PATIENT.withThreads(3));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(least[2 * groups], withinPercentage(1e-4));
    assertThat(solution.lowerBound()).isLessThanOrEqualTo(least[2 * groups] * (1 + 1e-12));
  }

  /** One seed for each number of features from 1 to 10. */
  @Example
  void atMiddleSizesNoBoundIsAboveTheBestScheme() {
    SolveOptions brief = PATIENT.withGap(0.002).withTimeLimit(Duration.ofMillis(250));
    List<MiddleSizes> checks =
        LongStream.range(0, 10)
            .mapToObj(seed -> MiddleSizes.check(seed, brief, List.of("dp,bcd"), false))
            .toList();
    assertThat(checks).flatMap(MiddleSizes::faults).isEmpty();
    // However little those runs achieved in their time, this one holds a tight bound to the test.
    MiddleSizes tight = MiddleSizes.check(1, PATIENT.withGap(0.04), List.of("dp,bcd"), false);
    assertThat(tight.faults()).isEmpty();
    assertThat(tight.gap()).isStrictlyBetween(0.0, 0.05);
  }

  @Example
  void theShortestLimitStillGivesTheBestRanges() {
    Problem problem = Cases.withLambda(Cases.skewed(1, 40, 5), 1);
    Solution solution = Solvers.auto().solve(problem, PATIENT.withTimeLimit(Duration.ofNanos(1)));
    assertThat(solution.scheme().buckets()).isEqualTo(5);
    assertThat(solution.lowerBound()).isEqualTo(Solvers.chain("dp").solve(problem).lowerBound());
  }

  @Example
  void autoSuitsTheProblemAndSaysSo() {
    Solution small = Solvers.auto().solve(Cases.withLambda(Cases.skewed(1, 70, 10), 1), PATIENT);
    assertThat(small.note()).isEqualTo("auto chose dp,bcd,colgen: a proof is within reach");
    assertThat(small.status()).isEqualTo(Status.OPTIMAL);

    Problem large = Cases.withLambda(Cases.skewed(1, 5000, 4), 1);
    Solution quick = Solvers.auto().solve(large, PATIENT.withCertificate(false));
    assertThat(quick.note()).startsWith("auto chose dp,bcd:");
    Solution certified = Solvers.auto().solve(large, PATIENT.withGap(quick.gap() / 4));
    assertThat(certified.note()).startsWith("auto chose dp,bcd,colgen: a proof is not likely");
    assertThat(certified.gap()).isLessThanOrEqualTo(quick.gap() / 4);
  }

  @Example
  void listsArePricedOnAThreadWhoseContextClassLoaderSeesNoBackend() throws Exception {
    Problem problem = Cases.skewed(1, 20, 5);
    FutureTask<Solution> solve =
        new FutureTask<>(
            () ->
                Solvers.chain("dp,highs")
                    .solve(problem, PATIENT.withFormulation(Formulation.COLUMNS)));
    Thread thread = new Thread(solve);
    thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
    thread.start();
    assertThat(solve.get().status()).isEqualTo(Status.OPTIMAL);
  }
}
