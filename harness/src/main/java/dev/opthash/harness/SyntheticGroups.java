package dev.opthash.harness;

import dev.opthash.solver.internal.BadArgumentException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.EnumeratedIntegerDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/**
 * The paper's synthetic stream. Group g of G has 2^(g + 2) keys, with two features that are normal
 * around a random point of [−10, 10]², and gets a share of the arrivals in proportion to 1/g. The
 * prefix has 10 · 2^G arrivals, from only a part of each group's keys. Ten times as many follow,
 * from all keys.
 */
public final class SyntheticGroups {
  /** The names of the features. */
  public static final List<String> FEATURES = List.of("x1", "x2");

  private static final int MOST_GROUPS = 18;

  /** Takes the stream's rows in order. */
  public interface Sink {
    /** One arrival of a key of a group from 1 to G. */
    void arrival(boolean inPrefix, int group, String key, double[] features);
  }

  private SyntheticGroups() {}

  /**
   * Generates the stream.
   *
   * @param groups G, from 1 to 18
   * @param seenShare the paper's g₀: the share of each group that may appear in the prefix
   */
  public static void generate(int groups, double seenShare, long seed, Sink sink) {
    if (groups < 1 || groups > MOST_GROUPS) {
      throw new BadArgumentException(
          "the groups must be from 1 to " + MOST_GROUPS + ", not " + groups);
    }
    if (!(seenShare > 0 && seenShare <= 1)) {
      throw new BadArgumentException(
          "the share seen must be above 0 and at most 1, not " + seenShare);
    }
    RandomGenerator random = new Well19937c(seed);
    double[][][] features = new double[groups + 1][][];
    for (int group = 1; group <= groups; group++) {
      NormalDistribution[] axes =
          Stream.generate(() -> new NormalDistribution(random, 20 * random.nextDouble() - 10, 1))
              .limit(FEATURES.size())
              .toArray(NormalDistribution[]::new);
      // Three decimals, so that a file of the stream holds the same numbers.
      features[group] =
          Stream.generate(
                  () ->
                      Stream.of(axes)
                          .mapToDouble(axis -> Math.rint(1000 * axis.sample()) / 1000)
                          .toArray())
              .limit(4L << group)
              .toArray(double[][]::new);
    }
    int[] numbers = IntStream.rangeClosed(1, groups).toArray();
    EnumeratedIntegerDistribution arrivals =
        new EnumeratedIntegerDistribution(
            random, numbers, IntStream.of(numbers).mapToDouble(group -> 1.0 / group).toArray());
    int prefixRows = 10 << groups;
    for (int row = 0; row < 11 * prefixRows; row++) {
      int group = arrivals.sample();
      int member =
          random.nextInt(
              (int) Math.ceil((row < prefixRows ? seenShare : 1) * features[group].length));
      sink.arrival(
          row < prefixRows, group, "g" + group + "-" + member, features[group][member].clone());
    }
  }
}
