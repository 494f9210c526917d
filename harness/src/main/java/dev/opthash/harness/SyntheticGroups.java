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
 * The paper's synthetic stream, in which a key's features predict its count.
 *
 * <p>Group g of G has 2^(g + 2) keys. Their two features are normal with variance 1 around the
 * group's centre, which is uniform on [−10, 10]². An arrival picks group g with a probability in
 * proportion to 1/g, and then one of its keys uniformly:
 *
 * <pre>
 * P(a given key of group g) = 1 / (g · H · 2^(g + 2)),    H = 1 + 1/2 + … + 1/G
 * </pre>
 *
 * <p>So keys that lie close together have the same expected count, and small groups have the heavy
 * keys. The prefix has 10 · 2^G arrivals, from only a share of each group's keys. Ten times as many
 * follow, from all keys.
 *
 * <p>A seed always gives the same rows. Calls share no state, so several threads may generate at
 * once, and each call feeds its sink on the calling thread.
 */
public final class SyntheticGroups {
  /** The names of the features. */
  public static final List<String> FEATURES = List.of("x1", "x2");

  private static final int MAX_GROUPS = 18;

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
   * @throws IllegalArgumentException unless the groups are from 1 to 18, and the share is above 0
   *     and at most 1
   */
  public static void generate(int groups, double seenShare, long seed, Sink sink) {
    generate(groups, FEATURES.size(), seenShare, seed, sink);
  }

  /** The same with any number of features, where the paper has two. */
  static void generate(int groups, int dimensions, double seenShare, long seed, Sink sink) {
    if (groups < 1 || groups > MAX_GROUPS) {
      throw new BadArgumentException(
          "the groups must be from 1 to " + MAX_GROUPS + ", not " + groups);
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
              .limit(dimensions)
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
