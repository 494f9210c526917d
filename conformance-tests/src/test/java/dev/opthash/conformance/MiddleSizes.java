package dev.opthash.conformance;

import dev.opthash.solver.Problem;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.StopReason;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Checks bounds on 30 to 100 keys with one to ten features. That is beyond exact search, so the
 * best scheme that any backend finds stands in for the optimum.
 *
 * @param faults each bound that is above that scheme, and each stage that failed
 * @param gap between {@code bound} and that scheme
 */
record MiddleSizes(List<String> faults, double gap) {
  static Problem problem(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int keys = random.nextInt(30, 101);
    int dimensions = 1 + Math.floorMod(seed, 10);
    double[][] centres = new double[1 + random.nextInt(5)][];
    double apart = Math.pow(10, random.nextInt(random.nextInt(4) == 0 ? 10 : 2));
    Arrays.setAll(centres, group -> random.doubles(dimensions, -apart, apart).toArray());
    // On a coarse grid, some keys are equal.
    double grid = random.nextBoolean() ? 1 : 1000;
    double[][] features = new double[keys][dimensions];
    for (double[] row : features) {
      double[] centre = centres[random.nextInt(centres.length)];
      Arrays.setAll(row, d -> Math.rint(grid * (centre[d] + random.nextGaussian())) / grid);
    }
    double heaviest = Math.pow(10, 1 + random.nextInt(4));
    return Problem.builder(
            random.doubles(keys, 1, keys).mapToLong(rank -> (long) (heaviest / rank)).toArray())
        .features(features)
        .buckets(random.nextInt(2, 13))
        .lambda(new double[] {0, 0.1, 0.5, 0.5, 0.9, 0.99, 1}[random.nextInt(7)])
        .build();
  }

  /**
   * {@code bound} starts cold, so that it cannot lean on the scheme that it is held against.
   *
   * @param isTimed whether a stage that overruns its limit is a fault, as it is on an idle machine
   */
  static MiddleSizes check(long seed, SolveOptions options, List<String> others, boolean isTimed) {
    Problem problem = problem(seed);
    Solution bound = Solvers.chain("bound").solve(problem, options);
    List<Solution> all =
        Stream.concat(
                Stream.of(bound),
                others.stream()
                    .map(chain -> Solvers.chain(chain).solve(problem, options.withSeed(seed))))
            .toList();
    double best = all.stream().mapToDouble(Solution::objective).min().orElseThrow();
    List<String> faults =
        all.stream()
            .flatMap(solution -> solution.stages().stream())
            .filter(
                stage ->
                    stage.lowerBound() > best * (1 + 1e-12)
                        || stage.boundDropped()
                        || stage.stopReason() == StopReason.FAILED
                        || (isTimed && stage.stopReason() == StopReason.ABANDONED))
            .map(stage -> "seed " + seed + ": " + stage + " beside a scheme of " + best)
            .toList();
    return new MiddleSizes(faults, best == 0 ? 0 : 1 - bound.lowerBound() / best);
  }
}
