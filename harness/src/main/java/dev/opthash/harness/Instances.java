package dev.opthash.harness;

import dev.opthash.learn.Prefix;
import dev.opthash.solver.Problem;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.ZipfDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** Generates the counts and features that studies pose to solvers. A seed fixes each instance. */
final class Instances {
  private Instances() {}

  /**
   * Each key occurs once, and each further arrival picks the key of rank r with a probability in
   * proportion to 1/r. Features are normal around 0, and say nothing of the counts.
   */
  static Problem.Builder zipf(int keys, int arrivals, int dimensions, double deviation, long seed) {
    RandomGenerator random = random(seed, keys);
    long[] counts =
        LongStream.of(countsByRank(random, keys, 1, arrivals)).map(count -> count + 1).toArray();
    double[][] features =
        Stream.generate(() -> new NormalDistribution(random, 0, deviation).sample(dimensions))
            .limit(keys)
            .toArray(double[][]::new);
    return Problem.builder(counts).features(features);
  }

  /** With 5 · n · (1 + 1/2 + … + 1/n) arrivals, rank r gets about 5n/r, and the median key 10. */
  static Problem.Builder zipf(int keys, int dimensions, long seed) {
    int arrivals =
        (int) IntStream.rangeClosed(1, keys).mapToDouble(rank -> 5.0 * keys / rank).sum();
    return zipf(keys, arrivals, dimensions, 1, seed);
  }

  /**
   * Counts alone. Each arrival picks rank r with a probability in proportion to 1/r^exponent, and
   * the keys are the ranks that were picked.
   */
  static Problem.Builder zipfCounts(int ranks, double exponent, int arrivals, long seed) {
    long[] counts = countsByRank(random(seed, ranks), ranks, exponent, arrivals);
    return Problem.builder(LongStream.of(counts).filter(count -> count > 0).toArray());
  }

  /** The prefix of the paper's synthetic stream, in which half of each group may be seen. */
  static Problem.Builder groups(int groups, int dimensions, long seed) {
    Prefix prefix =
        new Prefix(IntStream.rangeClosed(1, dimensions).mapToObj(axis -> "x" + axis).toList());
    SyntheticGroups.generate(
        groups,
        dimensions,
        0.5,
        seed,
        (inPrefix, group, key, features) -> {
          if (inPrefix) {
            prefix.add(key, 1, features);
          }
        });
    return prefix.problem();
  }

  private static RandomGenerator random(long seed, int size) {
    return new Well19937c(new int[] {Long.hashCode(seed), size});
  }

  private static long[] countsByRank(
      RandomGenerator random, int ranks, double exponent, int arrivals) {
    ZipfDistribution zipf = new ZipfDistribution(random, ranks, exponent);
    long[] counts = new long[ranks];
    for (int arrival = 0; arrival < arrivals; arrival++) {
      counts[zipf.sample() - 1]++;
    }
    return counts;
  }
}
